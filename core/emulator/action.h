#pragma once

#include "core/emulator/buttons.h"
#include "core/emulator/settings.h"

#include <string>
#include <variant>

/// What can be done to an emulator besides sending it bytes. A recording holds every one of these.
namespace serialglow {

struct PowerCycle {};

struct DropReplies {
    int count = 0;
};

struct HostPresence {
    bool present = false;
};

/// A warning that the link raised, such as a wrong baud rate.
struct LinkWarning {
    const WarningKind* kind = nullptr;
    std::string message;
    std::optional<SourceLine> source{};

    Warning warning() const { return {kind, {}, message, source}; }
};

struct Caption {
    std::string text;
};

/// `hold` or `release`. As an action it is only a note that a board's button has moved.
struct MoveButton {
    Button button;
    bool down = false;
};

/// The board's reset button, likewise.
struct Reset {};

using Action =
    std::variant<PowerCycle, Assignment, DropReplies, HostPresence, LinkWarning, Caption, MoveButton, Reset>;

/// Whose doing a byte or an action is. What a board's program did, it does again when it is run again.
enum class Sender : std::uint8_t { Other, Program };

/// Builds a visitor for std::visit from lambdas.
template <typename... Handlers>
struct Overloaded : Handlers... {
    using Handlers::operator()...;
};
template <typename... Handlers>
Overloaded(Handlers...) -> Overloaded<Handlers...>;

} // namespace serialglow
