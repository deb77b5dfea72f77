#include "app/window/controller/link_manager.h"

#include "app/files/file_kinds.h"
#include "app/links/serial/serial_ports.h"
#include "app/toolchain/open_program.h"
#include "core/displays/catalog.h"

namespace serialglow {
namespace {

bool runsExample(const LinkChoice& choice) {
    const auto* firmware = std::get_if<FirmwareChoice>(&choice);
    return firmware != nullptr && isExample(*firmware);
}

bool lacksName(const LinkChoice& choice) {
    const auto* serial = std::get_if<SerialChoice>(&choice);
    const auto* firmware = std::get_if<FirmwareChoice>(&choice);
    // Where no name would do, the attempt says so.
    return (serial != nullptr && serial->name.isEmpty() && whyNoSerialPorts().isEmpty()) ||
           (firmware != nullptr && firmware->path.isEmpty());
}

/// How a port that is asked for stands to the one that is open.
enum class Kinship : std::uint8_t {
    Same,
    Beside, ///< Of the same kind, and it can be opened before the other is closed.
    Instead,
};

Kinship kinshipOf(const LinkChoice& wanted, const LinkChoice& present, const LinkStatus& status) {
    using enum LinkStatus::State;
    if (wanted.index() != present.index() || (status.state != Waiting && status.state != Connected))
        return Kinship::Instead;
    if (const auto* serial = std::get_if<SerialChoice>(&wanted); serial != nullptr && !lacksName(wanted))
        return serial->name == status.address ? Kinship::Same : Kinship::Beside;
    if (const auto* tcp = std::get_if<TcpChoice>(&wanted);
        tcp != nullptr && tcp->protocol == std::get<TcpChoice>(present).protocol) {
        if (tcpText(*tcp) == status.address)
            return Kinship::Same;
        return tcp->port == parseTcpChoice(status.address).port ? Kinship::Instead : Kinship::Beside;
    }
    return std::holds_alternative<PtyChoice>(wanted) ? Kinship::Same : Kinship::Instead;
}

} // namespace

LinkKeeper::LinkKeeper(SessionController& controller, Preferences& preferences)
    : controller_(controller), preferences_(preferences), ownBoard_(preferences.firmware().board) {
    handOver_.setSingleShot(true);
    handOver_.callOnTimeout([this] { use(std::exchange(built_, {})); });
}

LinkOpener LinkKeeper::begin(const LinkChoice& choice, LinkOptions options) {
    choice_ = choice;
    options_ = options;
    if (const auto* firmware = std::get_if<FirmwareChoice>(&choice);
        firmware != nullptr && !isExample(*firmware))
        ownBoard_ = firmware->board;
    return openerOf(choice, options);
}

void LinkKeeper::choose(const LinkChoice& choice) {
    if (const auto* firmware = std::get_if<FirmwareChoice>(&choice))
        chooseFirmware(*firmware);
    else
        use(choice);
}

void LinkKeeper::chooseFirmware(const FirmwareChoice& choice) {
    if (!isExample(choice))
        ownBoard_ = choice.board;
    const auto* present = std::get_if<FirmwareChoice>(&choice_);
    const bool isLoaded =
        present != nullptr && present->path == choice.path && controller_.status().hasProgram;
    if (isLoaded && present->board.cpuHz == choice.board.cpuHz) {
        // Wires can be moved while the program runs.
        if (present->board.wiring != choice.board.wiring)
            controller_.ask([wiring = choice.board.wiring](Session& session) {
                session.withBoard([wiring](SimulatedTarget& board) { board.setWiring(wiring); });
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

void LinkKeeper::openFirmware(const FirmwareChoice& choice) {
    stopAwaitingProgram();
    const bool isBuilt = needsBuilding(kindOf(choice.path));
    const auto take = [this, choice, isBuilt](const std::shared_ptr<const OpenedProgram>& opened) {
        if (opened->program) {
            built_ = {choice.path, choice.board, opened};
            return handOver_.start(); // Later, as it ends the watcher that may be calling.
        }
        QStringList lines = opened->error.split('\n');
        lines.first() = (QStringList(lines.first()) + opened->notes).join(". ");
        controller_.tell({isBuilt ? Notice::Topic::Program : Notice::Topic::Request, lines.join('\n')});
    };
    if (isBuilt)
        awaitedProgram_ = std::make_unique<ProgramWatcher>(choice, take);
    else
        take(choice.open());
}

void LinkKeeper::stopAwaitingProgram() {
    handOver_.stop();
    if (std::exchange(awaitedProgram_, nullptr))
        controller_.tell({Notice::Topic::Program});
}

void LinkKeeper::runExample() {
    const FirmwareChoice example{exampleProgramPath()};
    const bool plays = controller_.status().playback != SessionStatus::Playback::None;
    if (!runsExample(choice_)) {
        displayBeforeExample_ = std::make_shared<Settings>(preferences_.settings(preferences_.display()));
        if (!plays) // The session's own: the window's picture of them may be a moment old.
            controller_.ask(
                [before = displayBeforeExample_](Session& session) { *before = session.settings(); });
    }
    controller_.ask([](Session& session) { session.setDisplay(Settings(catalog().front())); });
    use(example);
}

void LinkKeeper::adopt(const LinkChoice& choice) {
    choice_ = choice;
    if (!runsExample(choice))
        preferences_.setLink(choice);
    Q_EMIT controller_.linkChosen(choice, true);
}

void LinkKeeper::use(const LinkChoice& choice) {
    stopAwaitingProgram();
    controller_.backToLive();
    controller_.tell({Notice::Topic::Link});
    const auto display = runsExample(choice) ? nullptr : std::exchange(displayBeforeExample_, nullptr);
    const LinkOpener open = openerOf(lacksName(choice) ? NoLink{} : choice, options_);
    // Only the session knows for sure what is open: the window's picture of it may be a moment old.
    controller_.ask(
        [choice, before = choice_, open, display](Session& session) {
            if (display)
                session.setDisplay(*display);
            const Kinship kinship = kinshipOf(choice, before, session.linkStatus());
            if (kinship == Kinship::Beside)
                session.replaceLink(open);
            else if (kinship == Kinship::Instead)
                session.setLink(open);
        },
        Notice::Topic::Link);
    adopt(choice);
}

} // namespace serialglow
