#include "core/scenario/fault_plan.h"

namespace serialglow {
namespace {

using Side = Fault::Side;

constexpr Duration exploredDelay = 200ms;

/// A careful host must be able to notice the replacement. No display sends 3F as a reply. FF is what a glitch
/// on an idle line reads as, and no display takes it for ordinary data and then confirms it.
std::uint8_t replacementFor(const RunTraffic& traffic, Side side, std::int64_t position) {
    if (side == Side::Reply)
        return 0x3F;
    const auto index = static_cast<std::size_t>(position - 1);
    return index < traffic.firstBytes.size() && traffic.firstBytes[index] == 0xFF ? 0x00 : 0xFF;
}

std::vector<Fault> faultsAt(const RunTraffic& traffic, FaultKinds kinds, std::int64_t position) {
    std::vector<Fault> faults;
    const auto add = [&](bool isWanted, Side side, std::initializer_list<Fault::Kind> faultKinds) {
        if (!isWanted || position > (side == Side::Reply ? traffic.replyCount : traffic.byteCount))
            return;
        for (const Fault::Kind kind : faultKinds)
            faults.push_back({.kind = kind,
                              .side = side,
                              .position = position,
                              .value = replacementFor(traffic, side, position),
                              .delay = exploredDelay,
                              .isExplored = true});
    };
    using enum Fault::Kind;
    add(kinds.replies, Side::Reply, {Drop, Double, Replace, Delay});
    add(kinds.bytes, Side::Byte, {Drop, Double, Replace, Delay});
    add(kinds.power, Side::Byte, {Fault::Kind::PowerCycle});
    add(kinds.port, Side::Byte, {Unplug});
    return faults;
}

} // namespace

FaultKinds FaultKinds::parse(std::string_view text) {
    FaultKinds kinds;
    const std::array flags{&kinds.replies, &kinds.bytes, &kinds.power, &kinds.port};
    const Words words = splitAt(text, ", ");
    for (const std::string_view word : words.empty() ? Words{""} : words)
        *flags.at(indexOfWord("kind of fault", word, {"replies", "bytes", "power", "port"})) = true;
    return kinds;
}

RunTraffic RunTraffic::of(const Runner& runner) {
    return {runner.countOf(Side::Reply), runner.countOf(Side::Byte), runner.runLog().senders().firstBytes};
}

std::int64_t FaultPlan::parseMostRuns(std::string_view text) {
    const std::int64_t runs = parseInteger(text).value_or(0);
    if (runs < 1 || runs > static_cast<std::int64_t>(SenderStats::mostFirstBytes))
        throw InputError("the most runs must be a whole number from 1 to 100000, not " + quote(text));
    return runs;
}

FaultPlan FaultPlan::of(const RunTraffic& traffic, FaultKinds kinds, std::int64_t mostRuns) {
    const std::int64_t replyRuns = kinds.replies ? 4 * traffic.replyCount : 0;
    const std::int64_t byteRuns =
        ((kinds.bytes ? 4 : 0) + (kinds.power ? 1 : 0) + (kinds.port ? 1 : 0)) * traffic.byteCount;
    const std::int64_t runs = replyRuns + byteRuns;
    if (runs == 0)
        throw InputError(std::string("there is nothing to explore, because ") +
                         (traffic.byteCount > 0
                              ? "the display sent no reply. Choose other kinds of fault, such as bytes,power"
                              : "no byte reached the display before the end"));
    FaultPlan plan;
    for (std::int64_t position = 1; std::ssize(plan.faults) < runs; ++position) {
        for (const Fault& fault : faultsAt(traffic, kinds, position)) {
            if (std::ssize(plan.faults) < mostRuns) {
                plan.faults.push_back(fault);
                continue;
            }
            plan.leftOut = "The limit of " + counted(mostRuns, "run") + " left out " +
                           std::to_string(runs - mostRuns) + " of " + counted(runs, "fault") + ": " +
                           fault.text() + ", and all that come after it in " +
                           (replyRuns > 0 ? counted(traffic.replyCount, "reply byte") : "") +
                           (replyRuns > 0 && byteRuns > 0 ? " and " : "") +
                           (byteRuns > 0 ? counted(traffic.byteCount, "byte") + " to the display" : "") + ".";
            return plan;
        }
    }
    return plan;
}

} // namespace serialglow
