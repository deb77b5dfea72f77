#pragma once

#include "core/emulator/action.h"
#include "core/emulator/buttons.h"
#include "core/scenario/condition.h"

#include <memory>

namespace serialglow {

/// `send`, or `line-error`, which sends one damaged character.
struct Send {
    std::vector<UartChar> characters;
};

struct Wait {
    Duration duration{};
};

struct Press {
    Button button;
    Duration duration{};
};

/// `plug` or `unplug`.
struct Plug {
    bool in = false;
};

struct Never {
    Condition condition;
};

struct Statement;

struct Repeat {
    std::int64_t count = 0;
    std::shared_ptr<const Expect> until{};
    std::shared_ptr<const std::vector<Statement>> body{};
};

struct Statement {
    std::int64_t line = 0;
    std::optional<Duration> at;
    std::variant<Send, Wait, Press, MoveButton, Reset, Plug, Expect, Never, Repeat, Action> body;
    Sender sender = Sender::Other; ///< From the last `sender` line.
};

} // namespace serialglow
