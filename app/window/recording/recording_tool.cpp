#include "app/window/recording/recording_tool.h"

#include "app/window/common/file_prompts.h"

namespace serialglow {
namespace {

class RecordingTool final : public Tool {
public:
    RecordingTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        record_ = shell.addToggle(
            Menu::File,
            {"record", "&Record...", QString("Ctrl+R"), "Restart the display and record it to a scenario"},
            [this](bool wanted) { wanted ? begin() : end(); });
        shell.addToBar(record_);
        connect(&controller, &SessionController::updated, this,
                [this](const Update& update) { record_->setChecked(!update.status.recording.isEmpty()); });
    }

private:
    void begin() {
        record_->setChecked(false); // Until the session says that it records.
        const QString path = askWhereToSave(&shell_.window(), "Record to",
                                            toQt(controller_.settings().spec().id) + ".scenario");
        if (path.isEmpty())
            return;
        controller_.ask([path](Session& session) {
            session.record(path, Recorder::IfExists::Overwrite);
            session.restartAsNew(); // A scenario starts at power-on.
        });
    }

    void end() { controller_.ask(&Session::saveRecording); }

    QAction* record_ = nullptr;
};

} // namespace

void addRecordingTool(Shell& shell, SessionController& controller) {
    new RecordingTool(shell, controller);
}

} // namespace serialglow
