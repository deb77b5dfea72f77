#pragma once

#include "core/diagnostics/interrupts/handler_checker.h"

namespace serialglow {

/// Finds `missing-return`. It marks each place where a handler's code leads into something that is not a part
/// of it, and reports when the handler gets there.
class MissingReturnChecker {
public:
    explicit MissingReturnChecker(CheckContext& context);

    /// `run` is the innermost handler that has not returned.
    void onMarked(avr::CpuPosition now, const HandlerRun& run);

private:
    enum class Target : std::uint8_t { NoCode, MainProgram, Routine, OtherHandler };

    struct Exit {
        avr::Vector vector;
        std::uint16_t from;
        std::uint16_t to;
        Target target;
    };

    void findExits(avr::Vector vector, const std::map<std::uint16_t, Target>& targets);
    std::string wording(const Exit& exit) const;

    CheckContext& context_;
    std::vector<Exit> exits_;
};

} // namespace serialglow
