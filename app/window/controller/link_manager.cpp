#include "app/window/controller/link_manager.h"

#include "app/files/file_kinds.h"
#include "app/files/text_file.h"
#include "app/toolchain/open_program.h"
#include "core/displays/catalog.h"

namespace serialglow {
namespace {

bool lacksName(const LinkChoice& choice) {
    const auto* serial = std::get_if<SerialChoice>(&choice);
    const auto* firmware = std::get_if<FirmwareChoice>(&choice);
    return (serial != nullptr && serial->name.isEmpty()) || (firmware != nullptr && firmware->path.isEmpty());
}

/// What has to happen to the open link when the user chooses a link.
enum class LinkChange : std::uint8_t {
    None,
    OpenFirst, ///< The new link is of the same kind, and can be opened before the old one is closed.
    CloseFirst,
};

LinkChange linkChangeOf(const LinkChoice& wanted, const LinkChoice& present, const LinkStatus& status,
                        bool hasLinkWarnings) {
    using enum LinkStatus::State;
    if (wanted.index() != present.index() || (status.state != Waiting && status.state != Connected))
        return LinkChange::CloseFirst;
    if (const auto* serial = std::get_if<SerialChoice>(&wanted); serial != nullptr && !lacksName(wanted)) {
        if (serial->name != status.address)
            return LinkChange::OpenFirst;
        // Opening a port again can reset the board, so that is done only if something was wrong.
        return hasLinkWarnings ? LinkChange::CloseFirst : LinkChange::None;
    }
    if (const auto* tcp = std::get_if<TcpChoice>(&wanted);
        tcp != nullptr && tcp->protocol == std::get<TcpChoice>(present).protocol) {
        if (tcpText(*tcp) == status.address)
            return LinkChange::None;
        return tcp->port == parseTcpChoice(status.address).port ? LinkChange::CloseFirst
                                                                : LinkChange::OpenFirst;
    }
    return std::holds_alternative<PtyChoice>(wanted) ? LinkChange::None : LinkChange::CloseFirst;
}

} // namespace

bool runsExample(const LinkChoice& choice) {
    const auto* firmware = std::get_if<FirmwareChoice>(&choice);
    return firmware != nullptr && isExample(*firmware);
}

LinkManager::LinkManager(SessionController& controller, Preferences& preferences)
    : controller_(controller), preferences_(preferences), ownBoard_(preferences.firmware().board) {
    useBuiltSoon_.setSingleShot(true);
    useBuiltSoon_.callOnTimeout([this] { use(std::exchange(built_, {})); });
}

LinkOpener LinkManager::begin(const LinkChoice& choice, LinkOptions options) {
    choice_ = choice;
    options_ = options;
    if (const auto* firmware = std::get_if<FirmwareChoice>(&choice);
        firmware != nullptr && !isExample(*firmware))
        ownBoard_ = firmware->board;
    return openerOf(choice, options);
}

void LinkManager::choose(const LinkChoice& choice) {
    if (const auto* firmware = std::get_if<FirmwareChoice>(&choice))
        chooseFirmware(*firmware);
    else
        use(choice);
}

void LinkManager::chooseFirmware(const FirmwareChoice& choice) {
    if (!isExample(choice))
        ownBoard_ = choice.board;
    const auto* present = std::get_if<FirmwareChoice>(&choice_);
    const bool isLoaded =
        present != nullptr && present->path == choice.path && controller_.status().hasProgram;
    if (isLoaded && present->board.crystalText() == choice.board.crystalText()) {
        // Wires can be moved while the program runs.
        if (present->board.wiring != choice.board.wiring)
            controller_.post([wiring = choice.board.wiring](Session& session) {
                session.withBoard([wiring](SimulatedTarget& board) { board.setWiring(wiring); });
            });
        if (present->board.bounce != choice.board.bounce ||
            present->board.noiseSeed != choice.board.noiseSeed)
            controller_.post([setup = choice.board](Session& session) {
                session.withBoard([&](SimulatedTarget& board) { board.setBounceAndNoise(setup); });
            });
        adopt(choice);
    } else if (choice.path.isEmpty()) {
        use(choice);
    } else if (isExample(choice) && !runsExample(choice_)) {
        runExample();
    } else {
        openFirmware(choice);
    }
}

void LinkManager::openFirmware(const FirmwareChoice& choice) {
    stopAwaitingProgram();
    const bool isBuilt = needsBuilding(kindOf(choice.path));
    const auto take = [this, choice, isBuilt](const std::shared_ptr<const OpenedProgram>& opened) {
        if (opened->program) {
            built_ = {choice.path, choice.board, opened};
            return useBuiltSoon_.start(); // Later, as it ends the watcher that may be calling.
        }
        if (isBuilt) {
            failedBuild_ = opened;
            return controller_.noteProgram();
        }
        QStringList lines = opened->error.split('\n');
        lines.first() = joinedSentences(QStringList(lines.first()) + opened->notes);
        controller_.notify({Notice::Topic::Request, lines.join('\n')});
    };
    if (isBuilt)
        awaitedProgram_ = std::make_unique<ProgramWatcher>(choice, take);
    else
        take(choice.open());
}

void LinkManager::stopAwaitingProgram() {
    useBuiltSoon_.stop();
    awaitedProgram_.reset();
    failedBuild_.reset();
    controller_.noteProgram();
}

void LinkManager::runExample() {
    const FirmwareChoice example{exampleProgramPath()};
    const bool plays = controller_.status().playback != SessionStatus::Playback::None;
    if (!runsExample(choice_)) {
        displayBeforeExample_ = std::make_shared<Settings>(preferences_.settings(preferences_.display()));
        if (!plays) // Ask the session, because the window's copy of the settings may be out of date.
            controller_.post(
                [before = displayBeforeExample_](Session& session) { *before = session.settings(); });
    }
    controller_.post([](Session& session) { session.setDisplay(Settings(catalog().front())); });
    use(example);
}

void LinkManager::adopt(const LinkChoice& choice) {
    choice_ = choice;
    if (!runsExample(choice))
        preferences_.setLink(choice);
    Q_EMIT controller_.linkChosen(choice, true);
}

void LinkManager::use(const LinkChoice& choice) {
    controller_.backToLive();
    controller_.notify({Notice::Topic::Link});
    const auto display = runsExample(choice) ? nullptr : std::exchange(displayBeforeExample_, nullptr);
    const LinkOpener open = openerOf(lacksName(choice) ? NoLink{} : choice, options_);
    // Only the session knows what is open, because the window's copy may be out of date.
    controller_.post(
        [choice, before = choice_, open, display,
         hasLinkWarnings = controller_.warnings().hasLinkWarnings()](Session& session) {
            if (display)
                session.setDisplay(*display);
            const LinkChange change = linkChangeOf(choice, before, session.linkStatus(), hasLinkWarnings);
            if (change == LinkChange::OpenFirst)
                session.replaceLink(open);
            else if (change == LinkChange::CloseFirst)
                session.setLink(open);
        },
        Notice::Topic::Link);
    adopt(choice);
    stopAwaitingProgram();
}

} // namespace serialglow
