#include "app/window/common/file_prompts.h"
#include "app/window/tools/tool.h"

namespace serialglow {
namespace {

class RecordingTool final : public Tool {
public:
    RecordingTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        record_ = shell.addToggle(
            Menu::File,
            {"record", "&Record...", QString("Ctrl+R"), "Restart the display and record it to a scenario",
             Icon::Record},
            [this](bool wanted) { wanted ? begin(OutputKind::Scenario) : end(&Recordings::saveScenario); });
        shell.addToBar(iconButtonFor(record_));
        trace_ = shell.addToggle(
            Menu::File,
            {"trace",
             "&Trace the line to VCD...",
             {},
             "Write the line to a file from now on, as a logic analyser sees it"},
            [this](bool wanted) { wanted ? begin(OutputKind::Trace) : end(&Recordings::saveTrace); });
        connect(&controller, &SessionController::updated, this, [this](const Update& update) {
            record_->setChecked(!update.status.recording.isEmpty());
            trace_->setChecked(!update.status.trace.isEmpty());
        });
    }

private:
    void begin(OutputKind kind) {
        const bool isTrace = kind == OutputKind::Trace;
        (isTrace ? trace_ : record_)->setChecked(false); // Until the session says that it records.
        const QString path =
            askWhereToSave(&shell_.window(), isTrace ? "Trace the line to" : "Record to",
                           toQt(controller_.settings().spec().id) + (isTrace ? ".vcd" : ".scenario"));
        if (path.isEmpty())
            return;
        controller_.tryRequest([&] {
            RecordingChoice choice;
            (isTrace ? choice.trace : choice.scenario) = controller_.approveOutput(path, kind);
            controller_.post([choice](Session& session) {
                session.startRecording(choice, session.settings().line());
                if (choice.scenario)
                    session.restartAsNew(); // A scenario starts at power-on.
            });
        });
    }

    void end(void (Recordings::*how)()) {
        controller_.post([how](Session& session) { session.stopRecording(how); });
    }

    QAction* record_ = nullptr;
    QAction* trace_ = nullptr;
};

} // namespace

void addRecordingTool(Shell& shell, SessionController& controller) {
    new RecordingTool(shell, controller);
}

} // namespace serialglow
