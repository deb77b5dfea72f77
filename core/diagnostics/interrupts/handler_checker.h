#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// An interrupt that has been taken.
struct HandlerRun {
    /// The stack pointer at which its handler starts, and must return.
    std::uint16_t sp() const { return interrupted.sp - 2; }

    avr::Vector vector;
    avr::CpuPosition interrupted;
};

/// Follows each interrupt from entry to return, to find `ret-in-handler` and `flags-clobbered`.
class HandlerChecker {
public:
    explicit HandlerChecker(CheckContext& context) : context_(context) {}

    void onInterrupt(avr::CpuPosition now, avr::Vector vector);
    /// Returns the run that ends here, if this is the return from a handler.
    std::optional<HandlerRun> onReturn(avr::CpuPosition now);
    void onInstruction(avr::CpuPosition now);
    void onWatchdogReset();

    /// The innermost handler that has not returned, or null. It may have jumped away.
    const HandlerRun* running() const { return frames_.empty() ? nullptr : &frames_.back(); }
    /// Like `running`, but null if the handler's return address is no longer on the stack.
    const HandlerRun* runningAt(std::uint16_t sp) const;
    /// The flags that a handler changed, and that the interrupted code has not set again.
    std::uint8_t clobberedFlags() const { return clobbered_.flags; }

    Instant nextCheck() const { return plainReturn_ ? plainReturn_->due : Instant::max(); }
    void check(Instant now);

private:
    struct Clobbered {
        std::uint8_t flags = 0;
        avr::Vector by{};
    };

    struct Frame : HandlerRun {
        Clobbered before;
    };

    /// A RET that left interrupts off. It is no mistake if the program soon enables them itself.
    struct PlainReturn {
        avr::Vector vector;
        avr::CpuPosition at;
        Instant due;
    };

    void dropFramesBelow(std::uint16_t sp);
    void notePlainReturn(avr::CpuPosition now, const Frame& frame);
    void reportPlainReturn(const PlainReturn& which, avr::Cycle cycle);
    bool isSignal(std::uint16_t branch) const;

    CheckContext& context_;
    std::vector<Frame> frames_;
    Clobbered clobbered_;
    std::optional<PlainReturn> plainReturn_;
    bool mayEnableItself_ = false;
};

} // namespace serialglow
