#include "core/capture/line_selection.h"

#include "core/base/scanning.h"
#include "core/capture/byte_notation.h"

#include <set>

namespace serialglow::capture {
namespace {

std::string sideText(Side side) {
    return upperCase(sideNames()[static_cast<std::size_t>(side)]);
}

Side opposite(Side side) {
    return side == Side::Tx ? Side::Rx : Side::Tx;
}

std::string listOf(const std::set<std::string>& names) {
    constexpr std::size_t mostShown = 6;
    std::string list;
    std::size_t shown = 0;
    for (auto name = names.begin(); name != names.end() && shown < mostShown; ++name, ++shown)
        list += (shown == 0 ? "" : ", ") + quote(*name);
    return list + (names.size() > mostShown ? " and more" : "");
}

} // namespace

LineSelection::LineSelection(const Log& log, const CaptureOptions& options) {
    log.forEachLine([this](const LogLine& line) { scan(line); });
    if (groups_.empty())
        throw firstRemark_.value_or(InputError(
            "there are no bytes in it; paste hex such as 80 77 24, or use --binary for raw bytes"));
    const bool hasHeader = firstRemark_ && strayText_ && firstRemark_->line() < strayText_->line();
    if (strayText_ && !strayTextIsSentence_ && !hasHeader)
        throw InputError(*strayText_);
    findTraffic();
    chooseSide(options.side);
    chooseChannel(options.channel);
}

void LineSelection::scan(const LogLine& line) {
    if (line.kind == LogLine::Kind::Remark && (!firstRemark_ || (!line.problem.empty() && groups_.empty())))
        firstRemark_ = InputError(line.problem.empty() ? whyNoValue(trimmed(line.text), false) : line.problem,
                                  line.number);
    if (line.kind == LogLine::Kind::Remark && !line.problem.empty() && !line.source.side)
        throw InputError(line.problem);
    watchForStrayText(line);
    if (line.kind != LogLine::Kind::Values)
        return;
    hasOffsets_ = hasOffsets_ || (line.offsetField && line.offsetField->looksLikeOffset);
    Group& group = groups_[line.source];
    if (group.firstLine == 0) {
        group.firstLine = line.number;
        group.firstText = trimmed(line.text);
    }
    group.certainty = std::max(group.certainty, line.certainty);
    group.device = std::max(group.device, line.device);
    constexpr std::size_t longestByte = 8; // In binary.
    for (const Value& value : line.values)
        group.leastSize += value.digits.size() > longestByte ? value.digits.size() / 2 : 1;
    checkCaptureSize(group.leastSize);
}

void LineSelection::watchForStrayText(const LogLine& line) {
    const bool bare = line.source == Source{} && !line.timestamp && !line.offsetField;
    if (line.kind == LogLine::Kind::Values) {
        if (strayText_ && bare)
            throw InputError(*strayText_);
        afterBareBytes_ = bare && !line.mayBeRuler;
    } else if (line.kind == LogLine::Kind::Remark && afterBareBytes_ && !line.timestamp && !strayText_) {
        strayText_ = InputError(whyNoValue(trimmed(line.text), false), line.number);
        strayTextIsSentence_ = wordsOf(line.text).size() > 1;
    }
}

/// A log also has remarks that end in a number. Lines that are certainly traffic show which of the others are
/// remarks.
void LineSelection::findTraffic() {
    std::map<std::optional<Side>, Certainty> surest;
    Certainty overall = Certainty::Doubtful;
    for (const auto& [source, group] : groups_) {
        surest[source.side] = std::max(surest[source.side], group.certainty);
        overall = std::max(overall, group.certainty);
    }
    const Certainty least = std::min(overall, Certainty::Likely);
    const bool sided =
        std::ranges::any_of(surest, [&](const auto& each) { return each.first && each.second >= least; });
    for (auto& [source, group] : groups_) {
        const bool ofTheKind = source.side.has_value() == sided;
        group.isTraffic = ofTheKind && group.certainty == surest[source.side] && group.certainty >= least;
        if (!ofTheKind && (group.certainty == Certainty::Sure ||
                           (group.certainty == overall && overall > Certainty::Doubtful)))
            throw InputError(quote(group.firstText) +
                                 " has bytes, but unlike other lines it names no side; write TX: or RX: "
                                 "before the bytes, or # before the line",
                             group.firstLine);
        if (ofTheKind && !group.isTraffic && group.certainty == Certainty::Likely)
            throw InputError(quote(group.firstText) +
                                 " could be bytes or a remark; write it as the other lines of bytes are, or "
                                 "put # before it",
                             group.firstLine);
    }
}

void LineSelection::chooseSide(std::optional<Side> wanted) {
    const auto has = [this](Side side) {
        return std::ranges::any_of(
            groups_, [&](const auto& each) { return each.second.isTraffic && each.first.side == side; });
    };
    if (!has(Side::Tx) && !has(Side::Rx)) {
        if (wanted)
            choices_.emplace_back("no line names a side, so --side has no effect");
        return;
    }
    const Side side = wanted.value_or(has(Side::Tx) ? Side::Tx : Side::Rx);
    if (!has(side))
        throw InputError("the log has only an " + sideText(opposite(side)) + " side; leave --side out");
    side_ = side;
    choices_.push_back(has(opposite(side))
                           ? "the " + sideText(side) + " side went to the display (--side chooses)"
                           : "the log has only its " + sideText(side) + " side, which went to the display");
}

std::string LineSelection::nameOf(const Source& source) const {
    // Where a line names its side, its other words only describe the bytes.
    if (side_ || source.label.empty() || source.isVariable)
        return source.channel;
    return source.channel.empty() ? source.label : source.channel + " " + source.label;
}

void LineSelection::chooseChannel(const std::string& wanted) {
    std::map<std::string, LogLine::Device> devices;
    bool hasLabels = false;
    for (const auto& [source, group] : groups_) {
        if (group.isTraffic && source.side == side_) {
            devices[nameOf(source)] = std::max(devices[nameOf(source)], group.device);
            hasLabels = hasLabels || nameOf(source) != source.channel;
        }
    }
    if (!hasLabels && devices.size() > 1) // A line need not repeat the port's name.
        devices.erase("");
    std::set<std::string> all;
    std::map<int, std::set<std::string>> byFit;
    for (const auto& [name, device] : devices) {
        all.insert(name);
        const Words words = splitAt(name, " ");
        if (wanted.empty())
            byFit[static_cast<int>(device)].insert(name);
        else if (contains(upperCase(name), upperCase(wanted)))
            byFit[sameWord(name, wanted) ? 2 : std::ranges::count(words, wanted) > 0].insert(name);
    }
    if (byFit.empty())
        throw InputError("no channel is called " + quote(wanted) + "; the log has " + listOf(all));
    const std::set<std::string>& fitting = byFit.rbegin()->second;
    if (fitting.size() > 1)
        throw InputError("the bytes come from several sources: " + listOf(fitting) +
                         ". Choose the display's with --channel " + quote(*fitting.rbegin()) +
                         " or the like; if all are, give them one name");
    channel_ = *fitting.begin();
    if (all.size() > 1)
        choices_.push_back("took the channel " + quote(channel_) + " of " + listOf(all) +
                           " (--channel chooses)");

    for (auto& [source, group] : groups_) {
        if (group.isTraffic && (nameOf(source) == channel_ || (!hasLabels && nameOf(source).empty())))
            group.use = source.side == side_ ? Use::Sent : Use::Replied;
        hasReplies_ = hasReplies_ || group.use == Use::Replied;
    }
}

LineSelection::Use LineSelection::useOf(const LogLine& line) const {
    if (line.kind == LogLine::Kind::Values || line.kind == LogLine::Kind::Repeat ||
        line.kind == LogLine::Kind::EndOffset) {
        const auto group = groups_.find(line.source);
        return group == groups_.end() || (line.mayBeRuler && hasOffsets_) ? Use::PassOver : group->second.use;
    }
    if (!line.source.channel.empty() && !channel_.starts_with(line.source.channel))
        return Use::PassOver;
    return !line.source.side || !side_ || line.source.side == side_ ? Use::Sent : Use::Replied;
}

} // namespace serialglow::capture
