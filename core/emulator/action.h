#pragma once

#include "core/emulator/buttons.h"
#include "core/emulator/fault.h"
#include "core/emulator/settings.h"

#include <string>
#include <variant>

/// The things that can be done to an emulator besides sending it bytes. A recording can hold each of them.
namespace serialglow {

struct PowerCycle {};

struct DropReplies {
    int count = 0;
};

/// The host gets these bytes as if the display had sent them. On a display with a keyboard they are typed.
struct Inject {
    static constexpr std::size_t mostBytes = 4096;

    Bytes bytes;
};

struct Echo {
    bool on = false;
};

struct Stall {
    Duration duration{};
};

/// Ends a `fault unplug`.
struct PlugBackIn {};

struct HostPresence {
    bool present = false;
};

/// A warning that the link raised, such as a wrong baud rate.
struct LinkWarning {
    const WarningKind* kind = nullptr;
    std::string message;
    std::optional<SourceLine> source{};
    std::optional<int> baud{};

    Warning warning() const { return {kind, {}, message, source, baud}; }
};

struct Caption {
    std::string text;
};

/// `hold` or `release`. As an action, it only records that a button on the board has moved.
struct MoveButton {
    Button button;
    bool down = false;
};

/// Records that the board's reset button was pressed.
struct Reset {};

using Action = std::variant<PowerCycle, Assignment, DropReplies, Fault, Inject, Echo, Stall, PlugBackIn,
                            HostPresence, LinkWarning, Caption, MoveButton, Reset>;

/// Who caused a byte or an action. A replay leaves out what the board's program caused, because the program
/// causes it again. Scenario is only for the bytes of a `send`, which must not count as a host's.
enum class Sender : std::uint8_t { Other, Program, Scenario };

/// Builds a visitor for std::visit from lambdas.
template <typename... Handlers>
struct Overloaded : Handlers... {
    using Handlers::operator()...;
};
template <typename... Handlers>
Overloaded(Handlers...) -> Overloaded<Handlers...>;

} // namespace serialglow
