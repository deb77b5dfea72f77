#pragma once

#include <chrono>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace serialglow {

/// An emulated display inside your own process, on virtual time, for unit tests of host software.
/// A wrong name or value throws std::runtime_error, whose message lists the valid ones.
class VirtualDisplay {
public:
    struct RaisedWarning {
        std::string code;
        std::string message;
    };

    /// Powers on a display such as "bif-rl", with settings such as "digits=4".
    explicit VirtualDisplay(std::string_view id, const std::vector<std::string>& settings = {});
    ~VirtualDisplay();
    VirtualDisplay(VirtualDisplay&& other) noexcept;
    VirtualDisplay& operator=(VirtualDisplay&& other) noexcept;

    /// Sends the bytes at the line's speed. Afterwards the time is at the end of the last stop bit.
    void send(std::span<const std::uint8_t> bytes);
    void send(std::initializer_list<std::uint8_t> bytes);
    void send(std::string_view text);

    void wait(std::chrono::nanoseconds duration);
    void powerCycle();
    /// Moves a jumper while the display runs: "j1=on".
    void set(std::string_view setting);

    /// The virtual time since the first power-on.
    std::chrono::nanoseconds elapsed() const;
    /// One UTF-8 string for each segment panel or LCD row.
    std::vector<std::string> text() const;
    /// Each panel's digits from the left: a to g are bits 0 to 6, the point is bit 7.
    std::vector<std::vector<std::uint8_t>> segments() const;
    bool lamp(std::string_view name) const;

    /// The bytes that the display has sent since the last call. At most the first 65,536 are kept.
    std::vector<std::uint8_t> takeReplies();
    std::vector<RaisedWarning> takeWarnings();

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace serialglow
