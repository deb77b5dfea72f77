#pragma once

#include "core/debug/gdb/packets.h"
#include "core/debug/gdb/target.h"

namespace serialglow::gdb {

/// Our side of one GDB connection, in all-stop mode. The target must be halted when the connection begins.
class Stub {
public:
    enum class End : std::uint8_t { Detached, Killed };

    explicit Stub(Target& target);

    void receive(std::string_view bytes);
    /// Tells GDB if the target has halted.
    void poll();
    std::string takeOutput() { return std::exchange(output_, {}); }

    /// Whether GDB believes that the target is running.
    bool isRunning() const { return isRunning_; }
    const std::optional<End>& end() const { return end_; }

private:
    using Answer = std::optional<std::string>;

    void take(PacketReader::Event event);
    void send(std::string_view data);
    /// Empty if the packet needs no answer, or if the answer comes later.
    Answer answer(std::string_view packet);
    Answer query(std::string_view packet);
    Answer monitor(std::string_view hex);
    Answer run(Direction direction, bool isSingleStep, std::string_view address);
    std::string readAllRegisters() const;
    std::string writeAllRegisters(std::string_view hex);
    std::string writeOneRegister(std::string_view arguments);
    std::string read(std::string_view arguments) const;
    std::string write(std::string_view arguments, bool isBinary);
    std::string changeBreakpoint(std::string_view arguments, bool isSet);

    Target& target_;
    PacketReader reader_;
    Breakpoints breakpoints_{.atCrash = true};
    std::string output_;
    std::string lastSent_;
    std::string lastStop_ = "S05";
    bool acknowledges_ = true;
    bool isRunning_ = false;
    std::optional<End> end_;
};

} // namespace serialglow::gdb
