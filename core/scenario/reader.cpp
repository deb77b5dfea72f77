#include "core/scenario/reader.h"

#include "core/displays/catalog.h"

#include <utility>

namespace serialglow {
namespace {

constexpr std::int64_t statementsReadAhead = 500'000;
constexpr std::size_t mostChecks = 1000;
constexpr std::size_t mostCases = 100;

InputError fileHasChanged() {
    return InputError("the file has changed since it was opened");
}

template <typename Work>
auto atLine(const ScenarioLines& lines, Work work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw InputError(error.what(), error.line() != 0 ? error.line() : lines.number());
    }
}

} // namespace

ScenarioReader::ScenarioReader(std::unique_ptr<LineSource> lines, const std::vector<Assignment>& overrides,
                               std::size_t variant)
    : lines_(std::move(lines)), opening_(readOpening(overrides, variant)),
      statements_(opening_, info_.variants[variant].press) {}

ScenarioReader::ScenarioReader(std::unique_ptr<LineSource> lines, const std::vector<Assignment>& overrides,
                               const ScenarioInfo& info, const TestCase& testCase)
    : ScenarioReader(std::move(lines), overrides, testCase.variant) {
    if (const Section* section = info.sectionOf(testCase))
        section_ = *section;
    info_.preparedNames = testCase.isPreparation ? Names() : info.preparedNames;
    prepared_.values = testCase.values;
}

Statement ScenarioReader::readAlone(std::string text, const Settings& settings, std::int64_t firstLine,
                                    const Names& names) {
    ScenarioLines lines(std::make_unique<StringLines>(std::move(text)), firstLine);
    StatementReader statements(settings, std::nullopt);
    statements.progress().parser.names() = names;
    ScenarioInfo info;
    lines.hasLine();
    Statement statement = statements.take(lines, info);
    info.requireNoHostCommand();
    statements.requireNeverCanMatch();
    return statement;
}

Settings ScenarioReader::readOpening(const std::vector<Assignment>& overrides, std::size_t variant) {
    info_.variants.emplace_back();
    Settings settings = atLine(lines_, [&] {
        if (!lines_.hasLine() || keywordOf(lines_.tokens()) != Keyword::Display)
            throw InputError("a scenario must start with display ID, as in: display clock");
        requireCount(lines_.tokens(), 2, "display ID");
        Settings written(findDisplay(lines_.tokens()[1].source));
        for (lines_.finishLine(); lines_.isAt("set") || lines_.isAt("try") || lines_.isAt("board");
             lines_.finishLine()) {
            const Tokens rest = lines_.tokens().subspan(1);
            if (lines_.isAt("set"))
                written.set(assignmentOf(rest));
            else if (lines_.isAt("try"))
                addVariants(info_.variants, rest, written, overrides);
            else
                std::ranges::move(parseBoard(rest), std::back_inserter(info_.board));
        }
        if (variant >= info_.variants.size())
            throw fileHasChanged();
        for (const Assignment& choice : info_.variants[variant].settings)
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

bool ScenarioReader::hasStatement() {
    while (isInSetUp_ && lines_.isAt("define"))
        lines_.takeDefinition();
    return lines_.hasLine() && !startsSection(lines_.tokens());
}

ScenarioInfo ScenarioReader::scan(std::unique_ptr<LineSource> lines,
                                  const std::vector<Assignment>& overrides) {
    ScenarioReader reader(std::move(lines), overrides);
    ScenarioInfo& info = reader.info_;
    StatementReader& statements = reader.statements_;
    atLine(reader.lines_, [&] {
        while (reader.hasStatement() && statements.statementCount() < statementsReadAhead)
            statements.take(reader.lines_, info);
        if (reader.hasStatement())
            return;
        if (reader.lines_.hasLine() && statements.statementCount() > statementsReadAhead)
            throw InputError(
                "the set-up before the first check is longer than the limit of 500,000 statements");
        reader.isInSetUp_ = false;
        StatementReader::Progress afterSetUp = statements.progress();
        if (reader.lines_.isAt("prepare"))
            reader.readPreparation(afterSetUp);
        for (std::map<std::string, std::int64_t> linesByName; reader.lines_.hasLine();)
            reader.readCheck(afterSetUp, linesByName);
        info.lineCount = reader.lines_.lastNumber();
        if (!info.checks.empty())
            return;
        statements.requireNeverCanMatch();
        if (!afterSetUp.mayTakeLonger)
            info.duration = afterSetUp.leastTime;
    });
    return std::move(info);
}

std::optional<Statement> ScenarioReader::next() {
    return atLine(lines_, [&]() -> std::optional<Statement> {
        if (hasStatement())
            return statements_.take(lines_, info_);
        if (!section_ || !std::exchange(isInSetUp_, false))
            return std::nullopt;
        lines_.skipTo(section_->position, section_->line);
        if (!lines_.hasLine() || takeHeader().header != section_->header)
            throw fileHasChanged();
        statements_.progress().parser.names().merge(info_.preparedNames);
        return Statement{section_->line, std::nullopt, std::move(prepared_)};
    });
}

Section ScenarioReader::takeHeader() {
    Section section{phraseOf(lines_.tokens()), lines_.number(), lines_.position()};
    if (lines_.isAt("case")) {
        requireCount(lines_.tokens(), 2, R"(case "NAME")");
        section.caseName = textOf(lines_.tokens()[1]);
    }
    lines_.finishLine();
    return section;
}

void ScenarioReader::readSection(const StatementReader::Progress& afterSetUp) {
    statements_.startSection(afterSetUp);
    while (hasStatement())
        statements_.take(lines_, info_);
    statements_.requireNeverCanMatch();
}

void ScenarioReader::readPreparation(StatementReader::Progress& afterSetUp) {
    requireCount(lines_.tokens(), 1, "prepare alone");
    Section& section = info_.preparation.emplace(takeHeader());
    section.isPreparation = true;
    section.needsExpectation = false;
    readSection(afterSetUp);
    afterSetUp.parser.names() = info_.preparedNames = statements_.progress().parser.names();
    if (!lines_.hasLine())
        throw InputError("prepare is for the checks after it, and there is none; it takes no end",
                         section.line);
}

void ScenarioReader::readCheck(const StatementReader::Progress& afterSetUp,
                               std::map<std::string, std::int64_t>& linesByName) {
    if (!lines_.isAt("check"))
        throw InputError(lines_.isAt("case") ? "a case belongs in a check; put a check line before it"
                                             : "a scenario can have one prepare, before its first check");
    Check check = parseCheck(lines_.tokens().subspan(1));
    check.line = lines_.number();
    if (info_.checks.size() == mostChecks)
        throw InputError("the scenario has more than the limit of 1000 checks");
    if (const auto [same, isNew] = linesByName.emplace(check.name, check.line); !isNew)
        throw InputError("line " + std::to_string(same->second) + " has a check named " + quote(check.name) +
                         " too; give each its own name");
    Section section = takeHeader();
    const bool hasCases = lines_.isAt("case");
    do {
        if (check.cases.size() == mostCases)
            throw InputError("the check has more than the limit of 100 cases");
        if (hasCases)
            section = takeHeader();
        readSection(afterSetUp);
        section.needsExpectation = statements_.canFail();
        check.cases.push_back(section);
    } while (hasCases && lines_.isAt("case"));
    if (lines_.isAt("case"))
        throw InputError(
            "the first case must come straight after its check, because each starts from power-on");
    if (std::ranges::none_of(check.cases, &Section::needsExpectation))
        throw InputError("the check " + quote(check.name) + " " + statements_.whyCannotFail(), check.line);
    info_.checks.push_back(std::move(check));
}

} // namespace serialglow
