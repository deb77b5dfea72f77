#include "core/diagnostics/bounce_checker.h"

namespace serialglow {

void BounceChecker::onMove(Instant now) {
    watchesUntil_ = context_.crystal.cycleAt(now + 20ms);
    counted_.clear();
}

void BounceChecker::onInterrupt(avr::CpuPosition now, avr::Vector vector) {
    if (vector > avr::Vector::Int2 || now.cycle >= watchesUntil_)
        return;
    running_ = vector;
    before_.assign(context_.chip.cpu().data.begin(), context_.chip.cpu().data.end());
}

void BounceChecker::onHandlerEnd(avr::CpuPosition now, avr::Vector vector) {
    constexpr unsigned handlersOwnStack = 64;
    if (running_ != vector)
        return;
    running_.reset();
    const auto& after = context_.chip.cpu().data;
    for (unsigned address = 0; address + handlersOwnStack < now.sp; ++address) {
        if (const unsigned step = avr::lowByte(after[address] - before_[address]); step != 1 && step != 0xFF)
            continue;
        // A flag that the handler sets and the main loop clears goes up by one each time too.
        if (counted_.try_emplace({vector, address}, after[address]).first->second != before_[address])
            continue;
        const std::uint16_t entry = addressOf(vector, context_.units);
        const std::uint16_t handler =
            continues(context_.flash[entry]) ? entry : context_.flash[entry].k % avr::flashWords;
        context_.report({warnings::switchBounce, handler}, now.cycle, [&] {
            return "One move of a switch ran " + context_.handlerName(vector) +
                   " more than once, and each run counted " + context_.symbolizer.dataName(address, handler) +
                   ". A contact bounces for some milliseconds, and every edge raises the interrupt. Wait 10 "
                   "ms and then write INTF" +
                   specOf(vector).name.back() + " to GIFR, or read the switch from a timer.";
        });
        watchesUntil_ = 0;
        return;
    }
}

} // namespace serialglow
