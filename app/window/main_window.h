#pragma once

#include "app/board/program_watcher.h"
#include "app/run_options.h"
#include "app/window/actions.h"
#include "app/window/buzzer.h"
#include "app/window/preferences.h"
#include "app/window/session_thread.h"

#include <QMainWindow>

class QComboBox;

namespace serialglow {

struct Docks;
class HelpViewer;
class LinkBar;
class Stage;
class StatusStrip;

/// Puts the parts together, and turns what the user does into jobs for the session.
/// main_window.cpp builds and updates it; main_window_commands.cpp has what each command does.
class MainWindow final : public QMainWindow {
public:
    MainWindow();
    ~MainWindow() override;

    /// Throws InputError or LinkError for what the command line asked for. What was only remembered and
    /// fails now is reported in the window.
    void start(const RunOptions& options);

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void buildToolBars();
    void apply(const Update& update);
    void applyWarnings(const Update& update);
    void applySettings(const Settings& settings);
    void applyStatus(const SessionStatus& status);
    void applyLook();
    void setPresenting(bool presenting);

    void connectFileCommands();
    void connectSessionCommands();
    void connectViewCommands();
    void chooseDisplay(const DisplaySpec& spec);
    void changeSetting(const Assignment& change);
    void chooseLink(const LinkChoice& choice);
    void useLink(const LinkChoice& choice);
    void openFirmware(const FirmwareChoice& choice);
    void openProgram(const QString& path);
    void openFile(const QString& path);
    void play(const std::function<ScenarioFile()>& load);
    void runExampleFirmware();
    void setRecording(bool recording);
    void showHelp(const QString& page);
    /// Shows what `work` throws as a message.
    void reportingErrors(const std::function<void()>& work);

    Preferences preferences_;
    Actions actions_;
    Stage* stage_;
    std::unique_ptr<Docks> docks_;
    LinkBar* linkBar_;
    StatusStrip* status_;
    QComboBox* displayPicker_;
    HelpViewer* help_ = nullptr;
    Buzzer buzzer_;

    std::shared_ptr<const Settings> settings_;
    SessionStatus sessionStatus_;
    LinkChoice link_;
    LinkOptions linkOptions_;
    bool awaitsFirstByte_ = true;
    QByteArray stateBeforePresenting_;
    QByteArray geometryBeforePresenting_;
    std::unique_ptr<ProgramWatcher> awaitedProgram_; // One that is being built, or that has an error.
    SessionThread session_; // Last, so that it stops before anything that it updates goes.
};

} // namespace serialglow
