#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Finds `flash-address`. It marks each instruction that holds the address of a table in flash. When one runs
/// for the first time, a copy of the chip runs ahead to see which instruction uses that address.
class FlashAddressChecker {
public:
    explicit FlashAddressChecker(CheckContext& context);

    void onMarked(avr::CpuPosition now);

private:
    struct Table {
        std::string name; ///< Empty without the source.
        unsigned start;   ///< A byte address.

        unsigned size;
        bool isInRam = false;
    };

    /// An LDS or STS, or the second of two instructions that put the address in a pair of registers.
    struct Site {
        Table table;
        std::uint16_t first;
        std::uint16_t address;
        bool isWordAddress;
        bool isNamed; ///< Its source line names the table.
    };

    std::vector<Table> allTables() const;
    void addSite(std::uint16_t first, std::uint16_t last, std::uint16_t address,
                 const std::vector<Table>& tables);
    void reportUseAsFlash(const Site& site, const avr::Chip& ahead, avr::Cycle cycle);
    void reportUseAsRam(const Site& site, const avr::Chip& ahead, avr::Cycle cycle);

    CheckContext& context_;
    std::map<std::uint16_t, Site> sites_; // Those that have not run yet.
};

} // namespace serialglow
