#pragma once

#include "core/emulator/board_setup.h"
#include "core/emulator/emulator.h"

#include <string>

namespace serialglow {

/// An action as a scenario statement.
std::string statementText(const Action& action);
std::string lineErrorText(UartChar damaged);

/// Empty for an event whose replay does not depend on the last `sender` line.
std::optional<Sender> senderOf(const DisplayEvent& event);

/// Writes down what happens to a display as a scenario that replays it exactly.
class ScenarioWriter final : public Listener {
public:
    /// The display must power on with `settings` at `origin`, which becomes time 0. `board` is null unless a
    /// program runs.
    ScenarioWriter(const Settings& settings, Instant origin, const BoardSetup* board = nullptr);

    void onDisplayEvent(const DisplayEvent& event) override;
    /// Sets the sender of everything that is added after this call.
    void setSender(Sender sender);
    void addCharacter(Instant at, UartChar character);
    void addStatement(Instant at, std::string_view statement);
    void addReply(std::uint8_t byte, bool lost);
    /// Adds a last line, so that a replay runs until `end`.
    void finish(Instant end);

    std::size_t pendingSize() const { return text_.size(); }
    /// The whole lines written since the last call.
    std::string take();

private:
    void startLine(Instant at);
    void endLine();

    Instant origin_;
    Instant lastTime_;
    std::string text_;
    std::string replies_;
    int bytesOnLine_ = 0;
    Sender sender_ = Sender::Other;
};

} // namespace serialglow
