#pragma once

#include "app/links/port_choice.h"
#include "app/simulation/debug_control.h"
#include "core/debug/gdb/stub.h"

#include <QTcpServer>
#include <QTcpSocket>

namespace serialglow {

/// Lets one GDB at a time control a board. The board waits at reset until GDB connects.
class GdbServer final : private gdb::Target {
public:
    /// Each of these restarts the board and the display.
    struct Restarts {
        std::function<void()> reset;
        std::function<void(std::uint16_t address, const Bytes& bytes)> writeFlash;
    };

    /// Throws LinkError.
    GdbServer(const TcpChoice& choice, DebugControl& control, SimulationOwner& owner, Restarts restarts);
    ~GdbServer() override;

    QString address() const { return tcpText(choice_); }
    bool isAttached() const { return stub_.has_value(); }
    bool isAwaited() const { return isAwaited_; }
    /// Whether a board that restarts must stay halted.
    bool holdsBoard() const { return stub_ ? !stub_->isRunning() : isAwaited_; }
    void stopAwaiting() { isAwaited_ = false; }

    /// Tells GDB if the board has halted.
    void poll();
    /// Call this when the board has restarted. GDB is disconnected, because it cannot be told that its state
    /// is out of date.
    void onRestart(bool isOtherProgram);

private:
    void accept();
    void read();
    void sendOutput();
    void hangUp();

    const Board& board() const override { return control_.board(); }
    std::optional<Halt> halt() const override;
    void poke(const Poke& change) override { control_.debugger().history().poke(change); }
    void writeFlash(std::uint16_t address, const Bytes& bytes) override {
        restarts_.writeFlash(address, bytes);
    }
    void setBreakpoints(const Breakpoints& breakpoints) override {
        control_.setRemoteBreakpoints(breakpoints);
    }
    void run(Direction direction, const StopCondition& stopCondition) override {
        control_.run(direction, stopCondition);
    }
    void interrupt() override { control_.debugger().pause(); }
    void reset() override { restarts_.reset(); }

    TcpChoice choice_;
    DebugControl& control_;
    SimulationOwner& owner_;
    Restarts restarts_;
    QTcpServer server_;
    QTcpSocket* client_ = nullptr;
    std::optional<gdb::Stub> stub_;
    QTimer readOn_;
    bool isAwaited_ = true;
    bool isServing_ = false;
};

} // namespace serialglow
