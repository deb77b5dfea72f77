#pragma once

#include "app/simulation/program_watcher.h"
#include "app/window/controller/session_controller.h"

namespace serialglow {

bool runsExample(const LinkChoice& choice);

/// Changes the link for the controller. It avoids disconnecting a host, or losing a program or a choice,
/// without need.
class LinkManager {
public:
    LinkManager(SessionController& controller, Preferences& preferences);

    /// Sets the first link, which is not stored in the preferences.
    LinkOpener begin(const LinkChoice& choice, LinkOptions options);
    const LinkChoice& choice() const { return choice_; }
    /// The board for the user's own programs. The example has its own.
    const BoardSetup& ownBoard() const { return ownBoard_; }

    void choose(const LinkChoice& choice);
    /// The link changes only once the program has loaded, so that a bad file does not close the present link.
    void openFirmware(const FirmwareChoice& choice);
    void stopAwaitingProgram();
    /// The build of a program that is not the link yet, if it has failed.
    const std::shared_ptr<const OpenedProgram>& failedBuild() const { return failedBuild_; }
    void runExample();
    /// Call this when the user has chosen or changed the display. The display then stays when the example
    /// ends.
    void keepDisplay() { displayBeforeExample_.reset(); }

private:
    void chooseFirmware(const FirmwareChoice& choice);
    void adopt(const LinkChoice& choice);
    void use(const LinkChoice& choice);

    SessionController& controller_;
    Preferences& preferences_;
    LinkChoice choice_;
    LinkOptions options_;
    BoardSetup ownBoard_;
    std::shared_ptr<Settings> displayBeforeExample_; // Read and written only on the session's thread.
    // Watches a program that is being built, or that has an error.
    std::unique_ptr<ProgramWatcher> awaitedProgram_;
    std::shared_ptr<const OpenedProgram> failedBuild_;
    QTimer useBuiltSoon_;
    FirmwareChoice built_;
};

} // namespace serialglow
