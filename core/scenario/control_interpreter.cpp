#include "core/scenario/control_interpreter.h"

#include "core/emulator/face_text.h"
#include "core/scenario/fault_parser.h"
#include "core/scenario/fault_plan.h"

#include <utility>

namespace serialglow {

ControlInterpreter::ControlInterpreter(Emulator& emulator, Runner::Hooks hooks,
                                       std::function<void(const Answer&)> answer,
                                       std::function<bool()> isReceiving)
    : emulator_(emulator), answer_(std::move(answer)), isReceiving_(std::move(isReceiving)),
      runner_(emulator, withOwnFailures(std::move(hooks))) {}

Runner::Hooks ControlInterpreter::withOwnFailures(Runner::Hooks hooks) {
    hooks.failed = [this](const Failure& failure) {
        if (failure.kind != Failure::Kind::Never)
            present_ = {{}, false, failure.message};
        else if (brokenInvariants_.size() < longestText)
            brokenInvariants_ += (brokenInvariants_.empty() ? "" : "; ") + failure.message + " (at " +
                                 roundedText(failure.time.value_or(0s)) + ")";
        return true;
    };
    return hooks;
}

void ControlInterpreter::add(std::string line) {
    backlog_ += line.size() + 1;
    lines_.push_back(std::move(line));
}

void ControlInterpreter::proceed(bool isBurstComplete) {
    for (bool goesOn = true; goesOn;) {
        try {
            if (!isRunning_ && !lines_.empty()) {
                const std::string line = std::move(lines_.front());
                lines_.pop_front();
                backlog_ -= line.size() + 1;
                start(line);
            }
            isBurstComplete ? runner_.act() : runner_.checkMidBurst();
        } catch (const InputError& error) {
            runner_.abandon();
            present_ = {{}, false, error.what()};
        }
        if (isRunning_ && runner_.isIdle() && !isDraining())
            conclude();
        goesOn = !isRunning_ && !lines_.empty();
    }
}

void ControlInterpreter::start(const std::string& line) {
    isRunning_ = true;
    isJudging_ = false;
    present_ = {};
    ++lineNumber_;
    if (depth_ > 0)
        loop_ += "\n"; // A line that is refused is left out, and the rest keep their numbers.
    const std::vector<Token> words = line.size() > longestText ? std::vector<Token>() : tokenise(line);
    const bool ends = depth_ > 0 && words.size() == 1 && words[0].is("end");
    if (line.size() > longestText || (loop_.size() + line.size() > longestText && !ends))
        throw InputError("a line or a loop is longer than the limit of 1 MiB");
    if (words.empty() || runOwnCommand(words))
        return;
    if (words[0].is("end") && !ends)
        throw InputError("this 'end' has no 'repeat' or 'if', or has other words on its line");
    if (!ends && !(depth_ > 0 && words[0].is("else"))) { // A mistake in a loop is reported at its own line.
        StatementParser parser(emulator_.settings(), {});
        parser.names() = names_;
        parser.parse(words, lineNumber_);
        names_ = parser.names();
    }
    const bool opens = opensBody(words);
    if (depth_ == 0) {
        loop_.clear();
        loopsFirstLine_ = lineNumber_;
    }
    loop_ += line;
    depth_ += (opens ? 1 : 0) - (ends ? 1 : 0);
    if (depth_ > 0)
        return;
    Statement statement =
        ScenarioReader::readAlone(std::exchange(loop_, {}), emulator_.settings(), loopsFirstLine_, names_);
    isJudging_ = ends || std::holds_alternative<Expect>(statement.body) ||
                 std::holds_alternative<Never>(statement.body) ||
                 std::holds_alternative<Wait>(statement.body);
    runner_.give(std::move(statement));
}

/// Returns false for a line that is none of the commands which only --control has.
bool ControlInterpreter::runOwnCommand(Tokens words) {
    if (words.size() == 1 && words[0].is("status")) {
        present_.message = status();
    } else if (words.size() == 1 && words[0].is("drain")) {
        constexpr auto longestDrain = 5s; // A host may never stop sending.
        drainsUntil_ = emulator_.now() + longestDrain;
    } else if (words.size() > 2 && words[0].is("list-faults")) {
        const FaultPlan plan =
            FaultPlan::of(RunTraffic::of(runner_), FaultKinds::parse(sourceOf(words.subspan(2))),
                          FaultPlan::parseMostRuns(words[1].source));
        for (const Fault& fault : plan.faults)
            present_.message += fault.text() + "\n";
        present_.message += plan.leftOut;
    } else if (words.size() > 1 && words[0].is("explore") && words[1].is("fault")) {
        Fault fault = std::get<Fault>(parseLineFault(Keyword::Fault, words.subspan(2), lineNumber_));
        fault.isExplored = true;
        emulator_.perform(fault);
    } else {
        return false;
    }
    return true;
}

bool ControlInterpreter::isDraining() {
    if (drainsUntil_ && (emulator_.now() >= *drainsUntil_ || !isReceiving_ || !isReceiving_()))
        drainsUntil_.reset();
    return drainsUntil_.has_value();
}

std::string ControlInterpreter::unreportedFailure() const {
    const std::optional<Failure> failure = judgeFinishedRun(runner_, {.mayExpectNothing = true});
    return brokenInvariants_ + (!failure ? "" : (brokenInvariants_.empty() ? "" : "; ") + failure->message);
}

std::string ControlInterpreter::unfinishedLoop() const {
    if (depth_ == 0)
        return "";
    const std::string keyword = sameWord(trimmed(loop_).substr(0, 2), "if") ? "if" : "repeat";
    return "the " + keyword + " in line " + std::to_string(loopsFirstLine_) +
           " has no end, so that line and all lines after it were not run";
}

void ControlInterpreter::conclude() {
    isRunning_ = false;
    if (isJudging_ && !brokenInvariants_.empty())
        present_ = {
            {}, false, std::exchange(brokenInvariants_, {}) + (present_.isOk ? "" : "; " + present_.message)};
    present_.at = emulator_.now();
    answer_(present_);
}

std::string ControlInterpreter::status() const {
    constexpr std::size_t mostWarnings = 20;
    std::string text = drawFace(emulator_.face());
    const WarningCounts warnings = runner_.runLog().unexpectedWarnings();
    for (std::size_t index = 0; index < std::min(warnings.size(), mostWarnings); ++index)
        text += printable(warnings[index].text()) + "\n";
    return text + runner_.runLog().senders().hostsText();
}

} // namespace serialglow
