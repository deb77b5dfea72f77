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

struct Taps {
    static constexpr std::int64_t most = 1000;

    Tapper::Tap tap;
    std::optional<Expression> count{}; ///< Empty for one.
};

struct Remember {
    const Expression& value() const {
        return std::get<Comparison>(std::get<Condition>(whenReadable.claim).test).left;
    }

    std::string name;
    /// The value compared with itself, which holds as soon as there is a value.
    Expect whenReadable;
};

/// Gives a test case the values that `prepare` has remembered.
struct Recall {
    Values values;
};

/// `steer`: a caption for steps that only bring the program to where it can be judged.
struct Steer {
    std::string caption;
};

struct Fail {
    std::string message;
};

/// `plug` or `unplug`.
struct Plug {
    bool in = false;
};

struct Never {
    Condition condition;
    std::string source;
};

struct Statement;

using Body = std::shared_ptr<const std::vector<Statement>>;

struct Repeat {
    std::int64_t count = 0;
    std::shared_ptr<const Expect> condition{};
    /// With `while` the loop ends when the condition is not met, and cannot fail. With `until` it ends when
    /// the condition is met, and fails if it never is.
    bool isWhile = false;
    Body body{};
};

struct If {
    std::shared_ptr<const Expect> condition;
    Body body{};
    Body otherwise{};
};

/// `do`, with the lines of its block.
struct Call {
    Body body{};
};

struct Statement {
    std::int64_t line = 0; ///< In a block, this is the line of the outermost `do`.
    std::optional<Duration> at;
    std::variant<Send, Wait, Press, Taps, MoveButton, Reset, Plug, Expect, Never, Repeat, If, Call, Remember,
                 Recall, Steer, Fail, Action>
        body;
    Sender sender = Sender::Other; ///< From the last `sender` line.
};

} // namespace serialglow
