#pragma once

#include "app/files/output_guard.h"
#include "app/launch/run_options.h"
#include "app/window/common/preferences.h"
#include "app/window/controller/held_switches.h"
#include "app/window/controller/session_thread.h"
#include "app/window/controller/warning_log.h"

namespace serialglow {

class LinkManager;

struct FailedCheck {
    QString text;
    std::string replay; ///< A scenario that presses the same switches, and ends at the failure.
};

/// A result of a program from which the debugger can go back to the instruction that caused it.
using JumpTarget = std::variant<FaceElement, TrafficRow, WarningCount, FailedCheck>;

/// The only way for the window's tools to reach the session and each other. They call its functions, and get
/// the results through its signals.
class SessionController final : public QObject {
    Q_OBJECT

public:
    explicit SessionController(Preferences& preferences);
    ~SessionController() override;

    /// Throws InputError or LinkError for what the command line asked for. If a stored choice fails, that is
    /// only a notice.
    void start(const RunOptions& options);

    const SessionView& view() const { return view_; }
    const Settings& settings() const { return *view_.settings; }
    const SessionStatus& status() const { return view_.status; }
    const WarningLog& warnings() const { return warnings_; }
    HeldSwitches& switches() { return switches_; }
    Duration age() const { return session_.age(); }

    // Each request withdraws the error of the previous one. An exception from it becomes a notice.
    /// Runs `job` on the session's thread.
    void post(SessionThread::Job job, Notice::Topic topic = Notice::Topic::Request);
    /// Runs `work` on the window's thread.
    void tryRequest(const std::function<void()>& work);
    void notify(const Notice& notice) { Q_EMIT noticed(notice); }
    void notifyInfo(const QString& text) { notify({Notice::Topic::Request, text, Notice::Kind::Info}); }

    void chooseDisplay(const DisplaySpec& spec);
    /// The value is as the user typed it.
    void changeSetting(const Assignment& change);

    const LinkChoice& link() const;
    /// A serial port or a program may have no name yet. Choosing the link that is already open changes
    /// nothing, except that a serial port with warnings is opened again.
    void chooseLink(const LinkChoice& choice);
    /// Searches for the rate of the board on a serial port.
    void findBaud();
    /// A wrong rate that still applies is reported again.
    void clearWarnings();
    /// A program runs with the crystal and wiring that the user has chosen. A rubric checks the user's
    /// program, if there is one.
    void openFile(const QString& path);
    void openProgram(const QString& path);
    void forgetRecentFiles();
    /// For a path from the file dialog, which has asked before replacing a file. Throws InputError if the
    /// output would destroy a file that is in use, or a source.
    OutputFile approveOutput(const QString& path, OutputKind kind) const;
    void runExample();
    bool runsExample() const;
    /// Whether the user has opened a program, even one that does not build.
    bool hasOwnProgram() const;
    /// Null unless the last build has failed.
    std::shared_ptr<const OpenedProgram> failedBuild() const;
    /// Says that the build has failed, and what runs in its place. Empty if it has not failed.
    QString buildFailureText() const;
    /// Emits `programChanged` if it applies.
    void noteProgram();

    enum class StartMode : std::uint8_t { Running, AtFirstByte };
    void playDemo(StartMode startMode = StartMode::Running);
    void play(const ScenarioFile& file, StartMode startMode = StartMode::Running);
    /// Plays the scenario's next caption, or with -1 the one before.
    void stepCaption(int direction);
    /// Null unless a scenario plays, or has played and is still shown.
    const ScenarioFile* playedFile() const;

    /// The row whose display is shown in place of the live one.
    const std::optional<TrafficRow>& past() const { return past_; }
    /// `command` has the bytes of the command that the row belongs to.
    void showPast(const TrafficRow& row, std::vector<TrafficRow> command);
    /// The bytes of the past row's command, or else those of the latest command.
    const std::vector<TrafficRow>& shownCommand() const { return past_ ? pastCommand_ : liveCommand_; }
    void backToLive();
    /// Opens the debugger at the cause of `target`. Without a program, a warning is shown in Traffic.
    void follow(const JumpTarget& target);

Q_SIGNALS:
    /// Emitted before `updated`.
    void settingsChanged(const serialglow::Settings& settings);
    void updated(const serialglow::Update& update);
    /// Emitted after `updated`, if an update is the cause.
    void warningsChanged();
    void noticed(const serialglow::Notice& notice);
    /// `isAskedFor` is false for a link that comes from the preferences, or is the default.
    void linkChosen(const serialglow::LinkChoice& choice, bool isAskedFor);
    void pastChanged();
    void jumpRequested(const serialglow::JumpTarget& target);
    void rowRequested(const serialglow::WarningCount& warning);
    void recentFilesChanged();
    /// Another program has been loaded or closed, or a build has failed.
    void programChanged();
    void rubricOpened(const QString& path);

private:
    struct ProgramState {
        bool operator==(const ProgramState&) const = default;

        std::shared_ptr<const OpenedProgram> running;
        std::shared_ptr<const OpenedProgram> failed;
        bool isOwn = false;
    };

    void apply(const Update& update);
    void remember(const QString& path);

    Preferences& preferences_;
    SessionView view_;
    WarningLog warnings_;
    std::optional<TrafficRow> past_;
    std::vector<TrafficRow> pastCommand_;
    std::vector<TrafficRow> liveCommand_;
    std::optional<ScenarioFile> played_;
    std::optional<ProgramState> notedProgram_;
    HeldSwitches switches_;
    SessionThread session_;
    std::unique_ptr<LinkManager> links_;
};

} // namespace serialglow
