#include "core/scenario/verdict.h"

#include <algorithm>

namespace serialglow {
namespace {

std::optional<Failure> findFatalWarning(const Runner& runner, const VerdictRules& rules) {
    // A recording of a crash that is only replayed has no program to blame.
    if (!runner.hasProgram() && rules.mayExpectNothing && !runner.coverage().hasExpectation)
        return std::nullopt;
    const WarningCounts unexpected = runner.runLog().unexpectedWarnings();
    for (std::size_t index = 0; index < unexpected.size(); ++index) {
        const WarningCount& warning = unexpected[index];
        const WarningKind& kind = *warning.first.kind;
        if (kind.failsEveryTest || (rules.isStrict && !kind.isHint() && !runner.runLog().isExcused(kind)))
            return Failure{.line = std::max<std::int64_t>(warning.line, 1),
                           .message = "unexpected " + warning.text(),
                           .face = runner.face(),
                           .warningIndex = index};
    }
    return std::nullopt;
}

Failure nothingTested(const Runner& runner, std::int64_t line, std::string message) {
    return {
        .line = line, .message = std::move(message), .face = runner.face(), .kind = Failure::Kind::Untested};
}

std::optional<Failure> findMissingExpectation(const Runner& runner, const VerdictRules& rules) {
    const Coverage& coverage = runner.coverage();
    if (coverage.hasExpectation || rules.mayExpectNothing || !runner.needsExpectation())
        return std::nullopt;
    if (coverage.firstNeverLine != 0)
        return nothingTested(
            runner, coverage.firstNeverLine,
            "the scenario checks nothing: no time passes after this never; put a wait after it");
    return nothingTested(
        runner, 0, "the scenario has no expect, so it checks nothing; add one such as expect text \"...\"");
}

std::optional<Failure> findUnspentFault(const Runner& runner, const VerdictRules& /*rules*/) {
    for (const auto& [fault, countBefore] : runner.faults().armed()) {
        if (fault.isExplored)
            continue;
        const std::int64_t count = runner.faults().count(fault.side) - countBefore;
        const char* noun = fault.side == Fault::Side::Reply ? "reply byte" : "byte";
        return nothingTested(runner, fault.line,
                             fault.text() + " never took place: after it the display " +
                                 (fault.side == Fault::Side::Reply ? "sent " : "was sent ") +
                                 (count == 0 ? std::string("no ") + noun : "only " + counted(count, noun)));
    }
    return std::nullopt;
}

/// A dark display, a face at power-on and the scenario's own bytes are the same for every program. So points
/// need a byte or an LED. A scenario without checks may be about a program's silence, or only its mistakes.
std::optional<Failure> findIdleProgram(const Runner& runner, const VerdictRules& rules) {
    const Coverage& coverage = runner.coverage();
    const bool givesPoints = rules.checkLine != 0;
    const bool looksAtOutputs = coverage.looksAtDisplay || coverage.looksAtLeds;
    const bool hasSeenProgram =
        runner.runLog().senders().hostCount > 0 || coverage.sawLitLed || coverage.sawProgramsMistake;
    if (!runner.hasProgram() || !coverage.hasExpectation || hasSeenProgram ||
        (!givesPoints && !looksAtOutputs))
        return std::nullopt;
    const bool ledsCount = coverage.looksAtLeds || !coverage.looksAtDisplay;
    const ProgramActivity activity = runner.probeProgram();
    if (activity.sends || (ledsCount && activity.drivesLeds) || (!givesPoints && activity.setsUpHardware))
        return std::nullopt;
    return nothingTested(runner, rules.checkLine,
                         std::string("nothing was tested, because the program sends nothing to the display") +
                             (ledsCount ? " and drives no LED" : ""));
}

} // namespace

std::optional<Failure> judgeRun(const Runner& runner, const VerdictRules& rules) {
    if (runner.firstFailure())
        return runner.firstFailure();
    return runner.finished() ? judgeFinishedRun(runner, rules) : findFatalWarning(runner, rules);
}

std::optional<Failure> judgeFinishedRun(const Runner& runner, const VerdictRules& rules) {
    for (const auto find : {findMissingExpectation, findFatalWarning, findUnspentFault, findIdleProgram}) {
        if (std::optional<Failure> failure = find(runner, rules))
            return failure;
    }
    return std::nullopt;
}

std::string remarkOn(const Runner& runner) {
    const int left = runner.faults().repliesToDrop();
    return left == 0 ? ""
                     : "A drop-reply was not used up: it still waited for " + counted(left, "reply byte") +
                           " at the end. To fail in that case, write fault drop reply N.";
}

std::optional<Failure> judgeHostEnd(const Runner& runner, const HostReport& host) {
    if (host.failure.empty() || runner.runLog().isHostEndExpected())
        return std::nullopt;
    return Failure{.message = "the host " + host.failure, .face = runner.face()};
}

std::optional<Failure> judgeHostActivity(const Runner& runner, const HostReport& host,
                                         const VerdictRules& rules) {
    const SenderStats& senders = runner.runLog().senders();
    const auto because = [&](const char* reason) {
        return nothingTested(runner, rules.checkLine, std::string("nothing was tested, because ") + reason);
    };
    if (host.isAbsent && host.failure.empty())
        return because("the host never opened the port");
    if (senders.hostCount > 0)
        return std::nullopt;
    if (senders.sendsAtTimes)
        return because("this is a recording and the host sent nothing");
    // A host may only have to read, but then only its exit status can show that it has.
    if (rules.checkLine != 0 && !runner.runLog().isHostEndExpected())
        return because("the host sent nothing");
    return std::nullopt;
}

const char* nameOf(FaultOutcome outcome) {
    constexpr std::array names{"recovered", "gave-up", "wrong", "hung"};
    return names.at(static_cast<std::size_t>(outcome));
}

std::optional<FaultOutcome> judgeExploredRun(const ExploredRun& run) {
    if (!run.hasMetFault)
        return std::nullopt;
    if (run.hasPassed)
        return FaultOutcome::Recovered;
    if (!run.host)
        return FaultOutcome::Wrong;
    const std::optional<HostEnd>& end = run.host->end;
    if (!end)
        return FaultOutcome::Hung;
    // A crash is not an error that the host has reported. But a shell takes the port for its terminal, and
    // is then ended by SIGHUP when the port goes.
    const bool isHangUp = run.faultKind == Fault::Kind::Unplug && end->number == 1;
    return (!end->wasKilled || isHangUp) && end->number != 0 ? FaultOutcome::GaveUp : FaultOutcome::Wrong;
}

} // namespace serialglow
