#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Follows each interrupt from entry to return, to find `ret-in-handler` and `flags-clobbered`.
class HandlerChecker {
public:
    explicit HandlerChecker(CheckContext& context) : context_(context) {}

    void onInterrupt(avr::CpuPosition now, avr::Vector vector);
    /// Returns the vector if this is the return from its handler.
    std::optional<avr::Vector> onReturn(avr::CpuPosition now);
    void onInstruction(avr::CpuPosition now);
    void onWatchdogReset();

    /// The innermost handler that has not returned.
    std::optional<avr::Vector> running() const {
        return frames_.empty() ? std::nullopt : std::optional(frames_.back().vector);
    }
    std::optional<std::uint16_t> returnsFromSp() const {
        return frames_.empty() ? std::nullopt : std::optional(frames_.back().sp());
    }
    /// The flags that a handler changed, and that the interrupted code has not set again.
    std::uint8_t clobberedFlags() const { return clobbered_.flags; }

    Instant nextCheck() const { return plainReturn_ ? plainReturn_->due : Instant::max(); }
    void check(Instant now);

private:
    struct Clobbered {
        std::uint8_t flags = 0;
        avr::Vector by{};
    };

    struct Frame {
        avr::Vector vector;
        avr::CpuPosition interrupted;
        Clobbered before;

        std::uint16_t sp() const { return interrupted.sp - 2; }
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
