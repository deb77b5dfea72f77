#include "app/testing/virtual_run.h"

#include "core/board/board.h"

namespace serialglow {

namespace {

std::string replayOf(ReplayWriter replay, const Runner& runner, const TestResult& result,
                     const Settings& display, const TestOptions& options) {
    const std::optional<Failure> failure = judgeRun(runner, result.rules(options.strict));
    if (!failure || failure->kind == Failure::Kind::Untested)
        return {};
    if (failure->warningIndex)
        replay.add({},
                   "never warning " + std::string(result.unexpected[*failure->warningIndex].first.code()));
    // A `never` is broken only if time goes on. An expectation lets its own time pass.
    const bool needsTime = failure->warningIndex || failure->kind == Failure::Kind::Never;
    return replay.text(display, options.firmware.value().board,
                       (result.check ? result.check->name + ": " : "") + failure->message,
                       needsTime ? std::optional(runner.elapsed() + 1ms) : std::nullopt);
}

} // namespace

void runInVirtualTime(const ScenarioFile& file, const TestCase& testCase, const TestOptions& options,
                      const TestedBoard& tested, const RecordingChoice& recording, TestResult& result) {
    Emulator emulator;
    Timeline timeline(emulator, Timeline::Stops::WhereNeeded);
    ScenarioReader reader = file.read(testCase);
    Recordings recordings(
        emulator,
        [&](const Notice& notice) {
            if (!notice.text.isEmpty())
                result.notes += "    " + notice.text.toStdString() + "\n";
        },
        [] {});
    recordings.start(recording, reader.openingSettings().line(), options.firmware.has_value(),
                     [&] { return options.firmware ? &options.firmware->board : nullptr; });
    if (options.observer != nullptr) {
        options.observer->onReady(reader.openingSettings(),
                                  options.firmware ? options.firmware->path : file.path(),
                                  TestObserver::Time::Virtual);
        emulator.addListener(*options.observer);
    }
    const Settings display = reader.openingSettings();
    std::optional<Board> board;
    ReplayWriter replay;
    Runner::Hooks hooks{.heading = result.check.value_or(Check()).name, .exploredFault = testCase.fault};
    if (options.firmware) {
        Board& wired = board.emplace(options.firmware->opened->required(), options.firmware->board, emulator,
                                     tested.switches);
        emulator.addListener(wired);
        timeline.add(wired);
        hooks.board = &wired;
        hooks.replay = &replay;
        hooks.probeProgram = tested.probeProgram;
    }
    Runner runner(std::move(reader), emulator, hooks);
    timeline.add(runner);
    while (!runner.finished() && !options.isCancelled())
        timeline.step(Instant::max());
    if (board)
        board->reportRepeats();
    recordings.stopAll();
    result.takeVerdict(runner, options);
    result.wasSilent = board && runner.runLog().senders().hostCount == 0;
    if (board)
        result.noteSendLines(runner.runLog().senders(), "program");
    if (options.firmware && !result.passed() && !testCase.fault)
        result.replay = replayOf(std::move(replay), runner, result, display, options);
    if (testCase.fault && !result.passed())
        result.notes += "    " + runner.runLog().senders().hostsText() + "\n";
    if (!runner.finished())
        result.fail(printable(file.path().toStdString()) + ": interrupted", TestResult::Outcome::Interrupted);
    else if (board && runner.firstFailure() && board->lacksTransmitter())
        result.notes += "    The program never enabled its transmitter, which is TXEN in UCSRB.\n";
}

} // namespace serialglow
