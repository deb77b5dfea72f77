#pragma once

#include "app/simulation/program_watcher.h"
#include "app/window/controller/session_controller.h"

namespace serialglow {

/// The controller's part that changes the link, and sees to it that no host, program or choice is lost
/// needlessly.
class LinkManager {
public:
    LinkManager(SessionController& controller, Preferences& preferences);

    /// For the first link, which is not remembered.
    LinkOpener begin(const LinkChoice& choice, LinkOptions options);
    const LinkChoice& choice() const { return choice_; }
    /// That of the user's programs, whatever the example runs with.
    const BoardSetup& ownBoard() const { return ownBoard_; }

    void choose(const LinkChoice& choice);
    /// A bad file must not cost the user the link that is open, so it changes only once there is a program.
    void openFirmware(const FirmwareChoice& choice);
    void stopAwaitingProgram();
    void runExample();
    /// The user has made the display theirs, so it stays when the example ends.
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
    std::unique_ptr<ProgramWatcher> awaitedProgram_; // One that is being built, or that has an error.
    QTimer useBuiltSoon_;
    FirmwareChoice built_;
};

} // namespace serialglow
