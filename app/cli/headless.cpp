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
          dialogue_(session.openDialogue([this](const Dialogue::Answer& answer) {
              if (!hasDrained_)
                  printer_.printForSure(doneEvent(answer));
              lookAgain_.start(0);
          })),
          input_(Dialogue::longestText, [this] { look(); }) {
        lookAgain_.setSingleShot(true);
        lookAgain_.callOnTimeout([this] { look(); });
    }

    /// Reports what no answer has.
    ExitStatus conclude() {
        session_.takeInWaitingBytes();
        const std::string loop = dialogue_.unfinishedLoop();
        const std::string failure = dialogue_.unreportedFailure();
        if (loop.empty() && failure.empty())
            return ExitStatus::Success;
        TestResult result{"-"};
        result.fail(failure + (loop.empty() || failure.empty() ? "" : "; ") + loop);
        printer_.printForSure(resultEvent(result));
        printer_.onNotice({Notice::Topic::Scenario, QString::fromStdString(result.problem).trimmed()});
        return loop.empty() ? ExitStatus::ExpectationFailed : ExitStatus::BadInput;
    }

private:
    void look() {
        // Answers are never dropped, so what bounds them is that no more is read.
        const bool isFull = dialogue_.backlog() > Dialogue::longestText || printer_.isBehind();
        if (std::vector<std::string> lines = isFull ? std::vector<std::string>() : input_.take();
            !lines.empty())
            session_.tell(std::move(lines));
        if (input_.hasEnded() && dialogue_.isIdle() && !std::exchange(hasDrained_, true))
            session_.tell({"drain"});
        // A test runner that was killed must not leave us behind, in a long wait.
        if ((input_.hasEnded() && dialogue_.isIdle()) || os::outputHasNoReader())
            quitSoon();
        else if ((isFull || input_.hasEnded()) && !lookAgain_.isActive())
            lookAgain_.start(100ms);
    }

    Session& session_;
    EventPrinter& printer_;
    QTimer lookAgain_;
    bool hasDrained_ = false; // The input has ended, and the last line is our own.
    const Dialogue& dialogue_;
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
    // A reader that leaves must cost neither a verdict nor the end of a recording.
    const bool playsToEnd = scenario && (scenario->outline().mayExpectAnything() || options.link ||
                                         options.recording.scenario || options.recording.trace);
    EventPrinter printer(std::move(format), playsToEnd ? nullptr : quitSoon);
    Relay relay(printer, [](const SessionStatus& status) {
        if (status.playback == SessionStatus::Playback::Finished)
            quitSoon();
    });
    std::optional<Control> control; // Before the session, which may still answer as it ends.
    Session session(settings, relay);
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
    QCoreApplication::exec();
    return control ? control->conclude() : outcomeOf(session.playback());
}

} // namespace serialglow
