#include "app/cli/headless.h"

#include "app/cli/console.h"
#include "app/cli/event_printer.h"
#include "app/cli/input_lines.h"
#include "app/platform/console.h"
#include "app/session/session.h"
#include "core/displays/catalog.h"

#include <QCoreApplication>

namespace serialglow {
namespace {

/// From any thread. By name, because TSan would take a functor in Qt's queue for a race.
void quitSoon() {
    QMetaObject::invokeMethod(QCoreApplication::instance(), "quit", Qt::QueuedConnection);
}

/// --control: standard input goes to the session, and the answers to the printer.
class Control {
public:
    Control(Session& session, EventPrinter& printer)
        : session_(session), printer_(printer),
          interpreter_(session.startControl([this](const ControlInterpreter::Answer& answer) {
              if (!hasDrained_)
                  printer_.printWithoutDropping(doneEvent(answer));
              readAgain_.start(0);
          })),
          input_(ControlInterpreter::longestText, [this] { readInput(); }) {
        readAgain_.setSingleShot(true);
        readAgain_.callOnTimeout([this] { readInput(); });
    }

    /// Reports the failures that no answer has reported.
    ExitStatus conclude() {
        session_.takeInWaitingBytes();
        const std::string loop = interpreter_.unfinishedLoop();
        const std::string failure = interpreter_.unreportedFailure();
        printer_.onNotice({Notice::Topic::Request, QString::fromStdString(interpreter_.remark())});
        if (loop.empty() && failure.empty())
            return ExitStatus::Success;
        TestResult result{"-"};
        result.fail(failure + (loop.empty() || failure.empty() ? "" : "; ") + loop);
        printer_.printWithoutDropping(resultEvent(result));
        printer_.onNotice({Notice::Topic::Scenario, QString::fromStdString(result.problem).trimmed()});
        return loop.empty() ? ExitStatus::ExpectationFailed : ExitStatus::BadInput;
    }

private:
    void readInput() {
        // Answers are never dropped, so the only way to limit them is to stop reading.
        const bool isFull = interpreter_.backlog() > ControlInterpreter::longestText || printer_.isBehind();
        if (std::vector<std::string> lines = isFull ? std::vector<std::string>() : input_.take();
            !lines.empty())
            session_.addControlLines(std::move(lines));
        if (input_.hasEnded() && interpreter_.isIdle() && !std::exchange(hasDrained_, true))
            session_.addControlLines({"drain"});
        // If the test runner was killed, this process must end too, even during a long wait.
        if ((input_.hasEnded() && interpreter_.isIdle()) || os::outputHasNoReader())
            quitSoon();
        else if ((isFull || input_.hasEnded()) && !readAgain_.isActive())
            readAgain_.start(100ms);
    }

    Session& session_;
    EventPrinter& printer_;
    QTimer readAgain_;
    bool hasDrained_ = false; // The input has ended, and the last line is our own.
    const ControlInterpreter& interpreter_;
    InputLines input_;
};

ExitStatus outcomeOf(const Playback* playback) {
    if (playback == nullptr)
        return ExitStatus::Success;
    if (playback->error())
        return ExitStatus::BadInput;
    return playback->hasFailed() ? ExitStatus::ExpectationFailed : ExitStatus::Success;
}

} // namespace

ExitStatus runHeadless(const RunOptions& options, std::unique_ptr<EventFormat> format) {
    const DisplaySpec& display = options.display != nullptr ? *options.display : catalog().front();
    const std::optional<ScenarioFile> scenario = options.scenario(display);
    const Settings settings =
        scenario ? scenario->read().openingSettings() : Settings(display, options.settings);

    EventFormat& words = *format;
    // If the reader of the output leaves, the verdict and the recording must still be completed.
    const bool playsToEnd = scenario && (scenario->info().mayExpectAnything() || options.link ||
                                         options.recording.scenario || options.recording.trace);
    EventPrinter printer(std::move(format), playsToEnd ? nullptr : quitSoon);
    ForwardingObserver forwarder(printer, [](const SessionStatus& status) {
        if (status.playback == SessionStatus::Playback::Finished)
            quitSoon();
    });
    std::optional<Control> control; // Before the session, which may still answer as it ends.
    Session session(settings, forwarder);
    session.setUsualSpeed(options.speed);
    if (!scenario || options.link)
        session.setLink(openerOf(options.link.value_or(defaultLink()), options.linkOptions));
    session.startRecording(options.recording, settings.line());
    if (options.isControlled)
        control.emplace(session, printer);
    const QString gdb = session.boardStatus().debugAddress;
    const QString source = !scenario      ? session.linkStatus().address
                           : options.demo ? scenario->title()
                                          : scenario->path();
    if (!print(words.ready(settings, source, gdb)) && !playsToEnd)
        return ExitStatus::Success;
    if (scenario)
        session.play(*scenario, Playback::Role::Host);
    else
        session.restart();
    if (options.findsBaud)
        session.withPort(&PortLink::findBaud);
    QCoreApplication::exec();
    return control ? control->conclude() : outcomeOf(session.playback());
}

} // namespace serialglow
