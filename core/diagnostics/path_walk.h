#pragma once

#include "core/avr/cpu/control_flow.h"

#include <map>
#include <set>

namespace serialglow {

/// Follows every path through the code from `start`, into calls and back, and carries a State along each.
///
/// `returns` has the addresses that the open calls return to, the innermost last. `step(address, state)` is
/// called for each instruction. It updates the state, and returns whether the path goes on. A path also ends
/// at IJMP, at RETI, and where it has been with the same state before. ICALL is taken to do nothing.
template <typename State, typename Step>
void walkPaths(const avr::Flash& flash, std::uint16_t start, const avr::Addresses& returns, State state,
               Step step) {
    constexpr std::size_t mostVisits = 30'000;
    struct Call {
        std::uint16_t returnsTo;
        std::size_t caller; // An index into `calls`.
        // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer.
        auto operator<=>(const Call&) const = default;
    };
    std::vector<Call> calls{{}};
    std::map<Call, std::size_t> indices;
    const auto enter = [&](Call call) {
        const auto [entry, isNew] = indices.try_emplace(call, calls.size());
        if (isNew)
            calls.push_back(call);
        return entry->second;
    };
    std::size_t innermost = 0;
    for (const std::uint16_t address : returns)
        innermost = enter({address, innermost});

    using Visit = std::tuple<std::uint16_t, std::size_t, State>;
    std::set<Visit> seen;
    // Breadth first, so that the limit cuts off an endless recursion and not the rest of the program.
    std::vector<Visit> visits{{start, innermost, state}};
    for (std::size_t next = 0; next < visits.size() && seen.size() < mostVisits; ++next) {
        auto [at, call, carried] = visits[next];
        if (at >= flash.usedWords() || flash.isErased(at) || !seen.insert(visits[next]).second ||
            !step(at, carried))
            continue;
        const avr::Instruction& in = flash[at];
        const auto after = static_cast<std::uint16_t>(at + in.words);
        if (avr::isCall(in) && !avr::isIndirect(in) && in.k != after)
            visits.emplace_back(in.k, enter({after, call}), carried);
        else if (in.op == avr::Op::Ret && call != 0)
            visits.emplace_back(calls[call].returnsTo, calls[call].caller, carried);
        else if (continues(in))
            visits.emplace_back(after, call, carried);
        if (avr::isSkip(in))
            visits.emplace_back(after + flash[after].words, call, carried);
        else if (avr::isJump(in) || avr::isBranch(in))
            visits.emplace_back(in.k, call, carried);
    }
}

} // namespace serialglow
