#include "core/scenario/reader.h"

#include "core/displays/catalog.h"
#include "core/scenario/constant_condition.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

constexpr std::int64_t statementsReadAhead = 500'000;
constexpr std::size_t mostChecks = 1000;
constexpr int deepestNesting = 16;
constexpr std::int64_t longestLoop = 100'000;
constexpr std::int64_t mostLoopWork = 10'000'000;

/// The most statements that are run and bytes that are sent. Above the limit, the result is only known to
/// exceed it.
std::int64_t workOf(const Statement& statement) {
    if (const auto* send = std::get_if<Send>(&statement.body))
        return std::ssize(send->characters);
    const auto* loop = std::get_if<Repeat>(&statement.body);
    if (loop == nullptr)
        return 1;
    std::int64_t round = 0;
    for (const Statement& each : *loop->body)
        round = std::min(round + workOf(each), mostLoopWork + 1);
    return std::min(std::min(loop->count, mostLoopWork + 1) * std::max<std::int64_t>(round, 1),
                    mostLoopWork + 1);
}

InputError fileHasChanged() {
    return InputError("the file has changed since it was opened");
}

template <typename Work>
auto atLine(const std::int64_t& line, Work work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw InputError(error.what(), error.line() != 0 ? error.line() : line);
    }
}

} // namespace

ScenarioReader::ScenarioReader(std::unique_ptr<LineSource> lines, const std::vector<Assignment>& overrides,
                               std::size_t variant, std::optional<Check> check)
    : lines_(std::move(lines)), variant_(variant), check_(std::move(check)),
      opening_(readOpening(overrides)), progress_{{opening_, info_.variants[variant_].press}} {}

ScenarioReader::ScenarioReader(std::unique_ptr<LineSource> lines, const Settings& settings)
    : lines_(std::move(lines)), opening_(settings), progress_{{opening_, std::nullopt}} {}

Statement ScenarioReader::readAlone(std::string text, const Settings& settings, std::int64_t firstLine) {
    ScenarioReader reader(std::make_unique<StringLines>(std::move(text)), settings);
    reader.lineNumber_ = firstLine - 1;
    reader.hasLine();
    Statement statement = reader.takeStatement(0);
    reader.info_.requireNoHostCommand();
    reader.requireNeverCanMatch();
    return statement;
}

Settings ScenarioReader::readOpening(const std::vector<Assignment>& overrides) {
    info_.variants.emplace_back();
    Settings settings = atLine(lineNumber_, [&] {
        if (!hasLine() || keywordOf(tokens_) != Keyword::Display)
            throw InputError("a scenario must start with display ID, as in: display clock");
        requireCount(tokens_, 2, "display ID");
        Settings written(findDisplay(tokens_[1].source));
        for (tokens_.clear(); hasLine() && (tokens_.front().is("set") || tokens_.front().is("try"));
             tokens_.clear()) {
            if (tokens_.front().is("set"))
                written.set(assignmentOf(Tokens(tokens_).subspan(1)));
            else
                addVariants(info_.variants, Tokens(tokens_).subspan(1), written, overrides);
        }
        if (variant_ >= info_.variants.size())
            throw fileHasChanged();
        for (const Assignment& choice : info_.variants[variant_].settings)
            written.set(choice);
        return written;
    });
    try {
        for (const Assignment& change : overrides)
            settings.set(change);
    } catch (const InputError& error) {
        throw InputError(std::string("--set: ") + error.what());
    }
    return settings;
}

bool ScenarioReader::hasLine() {
    while (tokens_.empty()) {
        ++lineNumber_;
        const auto line = lines_->nextLine();
        if (!line)
            return false;
        lastLine_ = lineNumber_;
        if (!line->starts_with('#'))
            tokens_ = tokenise(*line);
    }
    return true;
}

ScenarioInfo ScenarioReader::scan(std::unique_ptr<LineSource> lines,
                                  const std::vector<Assignment>& overrides) {
    ScenarioReader reader(std::move(lines), overrides);
    std::vector<Check>& checks = reader.info_.checks;
    atLine(reader.lineNumber_, [&] {
        while (reader.hasLine() && !reader.isAtCheck() && reader.statementCount_ < statementsReadAhead)
            reader.takeStatement(0);
        std::map<std::string, std::int64_t> linesByName;
        for (const Progress afterSetUp = reader.progress_; reader.isAtCheck(); reader.progress_ = afterSetUp)
            reader.readCheck(linesByName);
        if (reader.hasLine())
            return;
        if (checks.empty())
            reader.requireNeverCanMatch();
        reader.info_.lineCount = reader.lastLine_;
        if (checks.empty() && !reader.progress_.mayTakeLonger)
            reader.info_.duration = reader.progress_.leastTime;
    });
    return std::move(reader.info_);
}

std::optional<Statement> ScenarioReader::next() {
    return atLine(lineNumber_, [&]() -> std::optional<Statement> {
        if (check_ && (!hasLine() || isAtCheck())) {
            const Check wanted = std::exchange(check_, std::nullopt).value();
            if (lineNumber_ != wanted.line) {
                lines_->skipTo(wanted.position);
                lineNumber_ = wanted.line - 1;
                tokens_.clear();
            }
            if (!isAtCheck() || takeCheck().name != wanted.name)
                throw fileHasChanged();
        }
        if (!hasLine() || isAtCheck())
            return std::nullopt;
        return takeStatement(0);
    });
}

Check ScenarioReader::takeCheck() {
    Check check = parseCheck(Tokens(tokens_).subspan(1));
    check.line = lineNumber_;
    check.position = lines_->lineStart();
    tokens_.clear();
    return check;
}

void ScenarioReader::readCheck(std::map<std::string, std::int64_t>& linesByName) {
    Check check = takeCheck();
    if (info_.checks.empty() && statementCount_ > statementsReadAhead)
        throw InputError("the set-up before the first check is longer than the limit of 500,000 statements");
    if (info_.checks.size() == mostChecks)
        throw InputError("the scenario has more than the limit of 1000 checks");
    if (const auto [same, isNew] = linesByName.emplace(check.name, check.line); !isNew)
        throw InputError("line " + std::to_string(same->second) + " has a check named " + quote(check.name) +
                         " too; give each its own name");
    expectations_ = {};
    while (hasLine() && !isAtCheck())
        takeStatement(0);
    requireNeverCanMatch();
    requireExpectation(check);
    info_.checks.push_back(std::move(check));
}

void ScenarioReader::requireNeverCanMatch() const {
    if (progress_.neverError)
        throw InputError(*progress_.neverError);
}

void ScenarioReader::requireExpectation(const Check& check) const {
    const Expectations& own = expectations_;
    if (own.canFail || (own.neverLine != 0 && progress_.leastTime > own.timeAtNever))
        return;
    std::string why = "has no expect of its own, so it tests nothing; add one after this line";
    if (own.neverLine != 0)
        why = "cannot fail: no time passes after its never in line " + std::to_string(own.neverLine) +
              "; put a wait after that";
    else if (own.alwaysMetLine != 0)
        why = "cannot fail: the condition in line " + std::to_string(own.alwaysMetLine) + " always holds";
    throw InputError("the check " + quote(check.name) + " " + why, check.line);
}

Statement ScenarioReader::takeStatement(int depth) {
    if (tokens_.front().is("end"))
        throw InputError("this end has no repeat");
    Statement statement = progress_.parser.parse(tokens_, lineNumber_);
    tokens_.clear();
    ++statementCount_;
    if (statement.at && depth > 0)
        throw InputError("'at' names one moment, so it cannot be repeated; use wait");
    countTime(statement);
    takeNote(statement);
    if (auto* loop = std::get_if<Repeat>(&statement.body)) {
        loopBegan_ = depth == 0 ? statementCount_ : loopBegan_;
        const Duration before = progress_.leastTime;
        const LineFormat line = progress_.parser.line();
        const Expectations outside = expectations_;
        loop->body = std::make_shared<const std::vector<Statement>>(readBody(statement.line, depth + 1));
        if (loop->count == 0)
            expectations_ = outside;
        if (depth == 0 && (progress_.loopWork += workOf(statement)) > mostLoopWork)
            throw InputError(
                "the loops would carry out more than the limit of 10,000,000 statements and bytes",
                statement.line);
        // Rounds after a change of rate may be shorter than the first.
        const std::int64_t sureRounds = loop->until ? 0
                                        : line == progress_.parser.line()
                                            ? loop->count
                                            : std::min<std::int64_t>(loop->count, 1);
        const Duration round = progress_.leastTime - before;
        if (round > 0s && sureRounds > (longestDuration - before) / round)
            throw InputError("the scenario runs past the limit of 10000h", statement.line);
        progress_.leastTime = before + sureRounds * round;
    }
    return statement;
}

std::vector<Statement> ScenarioReader::readBody(std::int64_t line, int depth) {
    std::vector<Statement> body;
    if (depth > deepestNesting)
        throw InputError("the loops nest deeper than the limit of 16");
    while (hasLine() && !isAtCheck() && !tokens_.front().is("end")) {
        if (statementCount_ - loopBegan_ >= longestLoop)
            throw InputError("this loop is longer than the limit of 100,000 statements; is its end missing?",
                             line);
        body.push_back(takeStatement(depth));
    }
    if (tokens_.empty() || isAtCheck())
        throw InputError("this repeat has no end", line);
    requireCount(tokens_, 1, "end alone");
    tokens_.clear();
    return body;
}

void ScenarioReader::takeNote(const Statement& statement) {
    const auto expects = [&](const Expect& expect) {
        info_.expectsAnything = true;
        progress_.mayTakeLonger |= expect.takesTime();
        info_.needsBoard |= expect.needsLeds();
        const auto* condition = std::get_if<Condition>(&expect.claim);
        if (condition != nullptr && std::holds_alternative<ExpectExit>(condition->test) &&
            info_.exitLine == 0)
            info_.exitLine = statement.line;
    };
    const auto judges = [&](const Expect& expect) {
        expects(expect);
        expectations_.canFail |= !expect.isAlwaysMet || (expectations_.neverLine != 0 && expect.lasting > 0s);
        expectations_.alwaysMetLine = statement.line;
    };
    std::visit(Overloaded{
                   [&](const Send&) {
                       info_.sends |= statement.sender != Sender::Program;
                       expectations_.canFail |= expectations_.neverLine != 0;
                   },
                   judges,
                   [&](const Never& never) {
                       expects({never.condition});
                       const Face& shape = progress_.parser.shape();
                       if (!progress_.neverError && constantValueOf(never.condition, shape) == false)
                           progress_.neverError = cannotFailError(never.condition, shape, statement.line);
                       if (expectations_.neverLine == 0) {
                           expectations_.neverLine = statement.line;
                           expectations_.timeAtNever = progress_.leastTime;
                       }
                   },
                   [&](const Repeat& loop) {
                       progress_.mayTakeLonger |= loop.until != nullptr;
                       if (loop.until)
                           judges(*loop.until);
                   },
                   [](const Wait&) {},
                   [](const Plug&) {},
                   [&](const Action& action) {
                       if (std::holds_alternative<Assignment>(action))
                           progress_.neverError.reset();
                   },
                   [&](const auto& /*button*/) { info_.needsBoard = true; },
               },
               statement.body);
}

void ScenarioReader::countTime(const Statement& statement) {
    Duration& time = progress_.leastTime;
    if (statement.at && *statement.at < time)
        throw pastTimeError(*statement.at, time, lineNumber_);
    time = statement.at.value_or(time);
    time += std::visit(Overloaded{
                           [&](const Send& send) {
                               return progress_.parser.line().timeOfCharacters(
                                   statement.at ? 0 : std::ssize(send.characters));
                           },
                           [](const Wait& wait) { return wait.duration; },
                           [](const Press& press) { return press.duration; },
                           [](const auto&) { return Duration{}; },
                       },
                       statement.body);
    if (time > longestDuration)
        throw InputError("the scenario runs past the limit of 10000h");
}

InputError pastTimeError(Duration at, Duration now, std::int64_t line) {
    return InputError("the time " + durationText(at) + " is already past: the scenario has reached " +
                          durationText(now) + ". Times count from the start; use wait for a delay",
                      line);
}

} // namespace serialglow
