#include "core/displays/catalog.h"

#include "core/displays/bif_rl.h"
#include "core/displays/c10607.h"
#include "core/displays/clock.h"
#include "core/displays/daystar.h"
#include "core/displays/dc_digital.h"
#include "core/displays/terminal.h"

namespace serialglow {

const std::vector<DisplaySpec>& catalog() {
    static const std::vector<DisplaySpec> displays{
        clockSpec(), c10607Spec(), bifRlSpec(), dcDigitalSpec(), daystarSpec(), terminalSpec(),
    };
    return displays;
}

Words displayIds() {
    Words ids;
    for (const DisplaySpec& spec : catalog())
        ids.push_back(spec.id);
    return ids;
}

const DisplaySpec& findDisplay(std::string_view id) {
    return catalog()[indexOfWord("display", id, displayIds())];
}

} // namespace serialglow
