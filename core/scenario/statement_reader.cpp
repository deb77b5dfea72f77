#include "core/scenario/statement_reader.h"

#include "core/scenario/constant_condition.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

constexpr int deepestNesting = 16;
constexpr std::int64_t longestBody = 100'000;
constexpr std::int64_t mostLoopWork = 10'000'000;

std::int64_t workOf(const Statement& statement);

std::int64_t workOf(const Body& body) {
    std::int64_t work = 0;
    for (const Statement& each : *body)
        work = std::min(work + workOf(each), mostLoopWork + 1);
    return std::max<std::int64_t>(work, 1);
}

/// The most statements that are run and bytes that are sent. Above the limit, the result is only known to
/// exceed it.
std::int64_t workOf(const Statement& statement) {
    return std::visit(
        Overloaded{
            [](const Send& send) -> std::int64_t { return std::ssize(send.characters); },
            [](const Repeat& loop) {
                return std::min(std::min(loop.count, mostLoopWork + 1) * workOf(loop.body), mostLoopWork + 1);
            },
            [](const If& choice) { return std::max(workOf(choice.body), workOf(choice.otherwise)); },
            [](const Call& call) { return workOf(call.body); },
            [](const auto&) -> std::int64_t { return 1; },
        },
        statement.body);
}

void noteNeeds(const Expect& expect, std::int64_t line, ScenarioInfo& info) {
    info.needsBoard |= expect.needsLeds() || std::holds_alternative<ExpectEffect>(expect.claim);
    const auto* condition = std::get_if<Condition>(&expect.claim);
    if (condition != nullptr && std::holds_alternative<ExpectExit>(condition->test) && info.exitLine == 0)
        info.exitLine = line;
}

void takeEnd(ScenarioLines& lines, const char* opener, std::int64_t line) {
    if (lines.isAt("else"))
        throw InputError("this else has no if");
    if (!lines.isAt("end"))
        throw InputError(std::string("this ") + opener + " has no end", line);
    requireCount(lines.tokens(), 1, "end alone");
    lines.finishLine();
}

} // namespace

void StatementReader::startSection(const Progress& afterSetUp) {
    progress_ = afterSetUp;
    progress_.expectations = {};
    progress_.isSteering = false;
}

bool StatementReader::canFail() const {
    const Expectations& own = progress_.expectations;
    return own.canFail || (own.neverLine != 0 && progress_.leastTime > own.timeAtNever);
}

std::string StatementReader::whyCannotFail() const {
    const Expectations& own = progress_.expectations;
    if (own.neverLine != 0)
        return "cannot fail: no time passes after its never in line " + std::to_string(own.neverLine) +
               "; put a wait after that";
    if (own.alwaysMetLine != 0)
        return "cannot fail: the condition in line " + std::to_string(own.alwaysMetLine) + " always holds";
    if (own.unsureLine != 0)
        return "could pass without testing anything: line " + std::to_string(own.unsureLine) +
               " may judge nothing, or only steers. Add an expect that is always reached, and not under "
               "steer";
    return "has no expect of its own, so it tests nothing; add one after this line";
}

void StatementReader::requireNeverCanMatch() const {
    if (progress_.neverError)
        throw InputError(*progress_.neverError);
}

Statement StatementReader::take(Place place) {
    ScenarioLines& lines = place.lines;
    const std::int64_t line = lines.number();
    Statement statement = progress_.parser.parse(lines.tokens(), lines.outermostNumber());
    ++statementCount_;
    outermostBegan_ = place.depth == 0 ? statementCount_ : outermostBegan_;
    if (statement.at && place.depth > 0)
        throw InputError(
            "'at' names one moment, so it cannot be repeated, or stand in an if or a block; use wait");
    countTime(statement);
    takeNote(statement, place.info);
    const Place inside{lines, place.info, place.depth + 1};
    auto* call = std::get_if<Call>(&statement.body);
    if (call == nullptr)
        lines.finishLine();
    if (call != nullptr)
        readBlock(*call, inside);
    else if (auto* loop = std::get_if<Repeat>(&statement.body))
        readLoop(*loop, inside, line);
    else if (auto* choice = std::get_if<If>(&statement.body))
        readBranches(*choice, inside, line);
    else
        return statement;
    if (place.depth == 0 && (progress_.loopWork += workOf(statement)) > mostLoopWork)
        throw InputError("the loops would carry out more than the limit of 10,000,000 statements and bytes",
                         line);
    return statement;
}

void StatementReader::readLoop(Repeat& loop, Place place, std::int64_t line) {
    const Duration before = progress_.leastTime;
    const LineFormat format = progress_.parser.line();
    const Expectations outside = progress_.expectations;
    if (loop.isWhile)
        readSkippable(line, [&] { loop.body = readBody(place, line); });
    else
        loop.body = readBody(place, line);
    takeEnd(place.lines, "repeat", line);
    if (loop.count == 0)
        progress_.expectations = outside;
    // Rounds after a change of rate may be shorter than the first.
    const std::int64_t sureRounds = loop.condition ? 0
                                    : format == progress_.parser.line()
                                        ? loop.count
                                        : std::min<std::int64_t>(loop.count, 1);
    const Duration round = progress_.leastTime - before;
    if (round > 0s && sureRounds > (longestDuration - before) / round)
        throw InputError("the loop would take more than the limit of 10000h", line);
    progress_.leastTime = before + sureRounds * round;
}

bool StatementReader::readSkippable(std::int64_t line, const std::function<void()>& read) {
    const Duration before = progress_.leastTime;
    const Expectations outside = std::exchange(progress_.expectations, {});
    read();
    const bool bodyCanFail = canFail();
    const std::int64_t unsureLine = bodyCanFail ? line : progress_.expectations.unsureLine;
    progress_.expectations = outside;
    progress_.expectations.unsureLine = std::max(outside.unsureLine, unsureLine);
    progress_.leastTime = before;
    return bodyCanFail;
}

void StatementReader::readBranches(If& choice, Place place, std::int64_t line) {
    ScenarioLines& lines = place.lines;
    const bool wasSteering = progress_.isSteering;
    const bool firstCanFail = readSkippable(line, [&] { choice.body = readBody(place, line); });
    progress_.isSteering = wasSteering;
    const bool otherCanFail = readSkippable(line, [&] {
        if (lines.isAt("else") && lines.tokens().size() > 1 && lines.tokens()[1].is("if")) {
            lines.dropFirstToken(); // The inner `if` takes the one `end` that both have.
            choice.otherwise = std::make_shared<const std::vector<Statement>>(1, take(place));
            return;
        }
        if (lines.isAt("else")) {
            requireCount(lines.tokens(), 1, "else alone, or else if CONDITION");
            lines.finishLine();
        }
        choice.otherwise = readBody(place, line);
        takeEnd(lines, "if", line);
    });
    progress_.isSteering = wasSteering;
    progress_.expectations.canFail |= firstCanFail && otherCanFail;
}

void StatementReader::readBlock(Call& call, Place place) {
    ScenarioLines& lines = place.lines;
    const std::int64_t line = lines.number();
    const bool isOutermost = !lines.isInBlock();
    const bool wasSteering = progress_.isSteering;
    const Tokens words = lines.tokens();
    lines.enter(
        {std::ranges::find_if(words, [](const Token& word) { return word.is("do"); }) + 1, words.end()});
    try {
        call.body = readBody(place, line);
        if (lines.hasLine()) // The parser knows what is wrong with it.
            progress_.parser.parse(lines.tokens(), line);
    } catch (const InputError& error) {
        const std::int64_t where = error.line() != 0 ? error.line() : lines.number();
        if (!isOutermost || where == line)
            throw;
        throw InputError(error.what() + (" (called from line " + std::to_string(line) + ")"), where);
    }
    lines.leave();
    progress_.isSteering = wasSteering;
}

Body StatementReader::readBody(Place place, std::int64_t line) {
    ScenarioLines& lines = place.lines;
    std::vector<Statement> body;
    if (place.depth > deepestNesting)
        throw InputError("the loops nest deeper than the limit of 16; each if and do counts as one", line);
    while (lines.hasLine() && !startsSection(lines.tokens()) && !lines.isAt("end") && !lines.isAt("else")) {
        if (statementCount_ - outermostBegan_ >= longestBody)
            throw InputError(
                "this loop or block is longer than the limit of 100,000 statements; is its end missing?",
                line);
        body.push_back(take(place));
    }
    return std::make_shared<const std::vector<Statement>>(std::move(body));
}

void StatementReader::takeNote(const Statement& statement, ScenarioInfo& info) {
    Expectations& own = progress_.expectations;
    const auto watches = [&](const Expect& expect) {
        progress_.mayTakeLonger |= expect.takesTime();
        noteNeeds(expect, statement.line, info);
    };
    const auto judges = [&](const Expect& expect) {
        watches(expect);
        info.expectsAnything = true;
        if (progress_.isSteering || std::holds_alternative<ExpectEffect>(expect.claim)) {
            own.unsureLine = statement.line;
            return;
        }
        own.canFail |= !expect.isAlwaysMet || (own.neverLine != 0 && expect.lasting > 0s);
        own.alwaysMetLine = statement.line;
    };
    const auto forbids = [&](const Never& never) {
        watches({never.condition});
        const Face& shape = progress_.parser.shape();
        if (!progress_.neverError && constantValueOf(never.condition, shape) == false)
            progress_.neverError = cannotFailError(never.condition, shape, statement.line);
        info.expectsAnything = true;
        if (own.neverLine == 0) {
            own.neverLine = statement.line;
            own.timeAtNever = progress_.leastTime;
        }
    };
    std::visit(Overloaded{
                   [&](const Send&) {
                       info.sends |= statement.sender != Sender::Program;
                       own.canFail |= own.neverLine != 0;
                   },
                   judges,
                   forbids,
                   [&](const Repeat& loop) {
                       progress_.mayTakeLonger |= loop.condition != nullptr;
                       if (loop.condition)
                           loop.isWhile ? watches(*loop.condition) : judges(*loop.condition);
                   },
                   [&](const If& choice) {
                       progress_.mayTakeLonger = true;
                       watches(*choice.condition);
                   },
                   [&](const Remember& remember) { watches(remember.whenReadable); },
                   [&](const Steer&) { progress_.isSteering = true; },
                   [&](const Fail&) {
                       info.expectsAnything = true;
                       own.unsureLine = statement.line;
                   },
                   [&](const Action& action) {
                       info.hasCaptions |= std::holds_alternative<Caption>(action);
                       progress_.isSteering &= !std::holds_alternative<Caption>(action);
                       if (std::holds_alternative<Assignment>(action))
                           progress_.neverError.reset();
                   },
                   [&](const Taps&) { info.needsBoard = progress_.mayTakeLonger = true; },
                   [&](const Press&) { info.needsBoard = true; },
                   [&](const MoveButton&) { info.needsBoard = true; },
                   [&](const Reset&) { info.needsBoard = true; },
                   [](const auto&) {},
               },
               statement.body);
}

void StatementReader::countTime(const Statement& statement) {
    Duration& time = progress_.leastTime;
    if (statement.at && *statement.at < time)
        throw pastTimeError(*statement.at, time, statement.line);
    time = statement.at.value_or(time);
    time += std::visit(Overloaded{
                           [&](const Send& send) {
                               return progress_.parser.line().timeOfCharacters(
                                   statement.at ? 0 : std::ssize(send.characters));
                           },
                           [](const Wait& wait) { return wait.duration; },
                           [](const Press& press) { return press.duration; },
                           [](const Taps& taps) { return taps.count ? Duration{} : taps.tap.shortest; },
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
