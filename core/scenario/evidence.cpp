#include "core/scenario/evidence.h"

#include "core/face_text.h"
#include "core/scenario/tokens.h"

#include <algorithm>

namespace serialglow {
namespace {

/// No line of a scenario is long enough to expect more.
constexpr std::size_t mostRepliesKept = 1U << 20;

auto findTally(auto& tallies, const WarningKind* kind) {
    return std::ranges::find(tallies, kind, [](const WarningTally& tally) { return tally.first.kind; });
}

void addTally(std::vector<WarningTally>& tallies, const WarningTally& more) {
    if (const auto same = findTally(tallies, more.first.kind); same != tallies.end())
        same->count += more.count;
    else
        tallies.push_back(more);
}

std::string_view withoutTrailingSpaces(std::string_view text) {
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

std::string replyText(std::span<const std::uint8_t> bytes, std::size_t count) {
    constexpr std::size_t mostShown = 64;
    if (count == 0)
        return "reply none";
    return "reply " + hexText(bytes.first(std::min(count, mostShown))) +
           (count > mostShown ? " ... (" + std::to_string(count) + " bytes)" : "");
}

std::optional<Mismatch> checkText(const ExpectText& expected, const Face& face) {
    const std::vector<std::string> rows = readFace(face);
    const std::string found = expected.row < rows.size() ? rows[expected.row] : "";
    if (withoutTrailingSpaces(found) == withoutTrailingSpaces(expected.text))
        return std::nullopt;
    const std::string label = rows.size() > 1 ? "text " + std::to_string(expected.row + 1) + " " : "text ";
    return Mismatch{label + quotedText(expected.text), label + quotedText(withoutTrailingSpaces(found))};
}

std::optional<Mismatch> checkSegments(const ExpectSegments& expected, const Face& face) {
    const std::vector<Digit>& digits = face.panels.front().digits;
    const Segments found = expected.digit < digits.size() ? digits[expected.digit].lit : Segments{};
    if (found == expected.lit)
        return std::nullopt;
    const std::string label = "segments " + std::to_string(expected.digit + 1) + " ";
    return Mismatch{label + quotedText(lettersOf(expected.lit)), label + quotedText(lettersOf(found))};
}

std::optional<Mismatch> checkLamp(const ExpectLamp& expected, const Face& face) {
    const Lamp* lamp = findLamp(face, expected.name);
    if ((lamp != nullptr && lamp->lit) == expected.lit)
        return std::nullopt;
    const auto describe = [&](bool lit) { return "lamp " + expected.name + (lit ? " on" : " off"); };
    return Mismatch{describe(expected.lit), describe(!expected.lit)};
}

} // namespace

std::string WarningTally::text() const {
    return std::string(first.code()) + ": " + first.message() +
           (count > 1 ? " (" + std::to_string(count) + " times)" : "");
}

void Evidence::onStep(const Step& step) {
    for (const Reply& reply : step.replies) {
        if (!reply.lost && ++replyCount_ <= mostRepliesKept)
            replies_.push_back(reply.byte);
    }
    for (const Warning& warning : step.warnings)
        addTally(recentWarnings_, {warning, step.at, line_, 1});
    if (step.symbol)
        noteSender(step, *step.symbol);
}

void Evidence::noteSender(const Step& step, Symbol symbol) {
    constexpr std::size_t mostBytesKept = 32;
    if (sending_ == nullptr) {
        ++senders_.hostCount;
        if (senders_.hostsLastBytes.size() == mostBytesKept)
            senders_.hostsLastBytes.erase(senders_.hostsLastBytes.begin());
        senders_.hostsLastBytes.push_back(symbol.byte);
    } else if (symbol.error == LineError::None) {
        if (senders_.scenarioCount++ == 0)
            senders_.firstSendLine = line_;
        senders_.sendsAtTimes = senders_.sendsAtTimes || sending_->at;
        senders_.sendChangedFace = senders_.sendChangedFace || step.faceChanged;
    }
}

std::optional<Mismatch> Evidence::check(const Expect& expect, const Face& face) const {
    return std::visit(Overloaded{
                          [&](const ExpectText& text) { return checkText(text, face); },
                          [&](const ExpectSegments& digit) { return checkSegments(digit, face); },
                          [&](const ExpectLamp& lamp) { return checkLamp(lamp, face); },
                          [&](const ExpectReply& reply) { return checkReplies(reply); },
                          [&](const ExpectWarnings& raised) { return checkWarnings(raised); },
                      },
                      expect.condition);
}

std::optional<Mismatch> Evidence::checkReplies(const ExpectReply& expected) const {
    if (replyCount_ == expected.bytes.size() && replies_ == expected.bytes)
        return std::nullopt;
    return Mismatch{replyText(expected.bytes, expected.bytes.size()), replyText(replies_, replyCount_)};
}

std::optional<Mismatch> Evidence::checkWarnings(const ExpectWarnings& expected) const {
    const auto raised = [&](const WarningKind* kind) {
        return findTally(recentWarnings_, kind) != recentWarnings_.end();
    };
    if (expected.kinds.empty() ? recentWarnings_.empty() : std::ranges::all_of(expected.kinds, raised))
        return std::nullopt;
    Mismatch mismatch{expected.kinds.empty() ? "warning none" : "warning",
                      recentWarnings_.empty() ? "warning none" : "warning"};
    for (const WarningKind* kind : expected.kinds)
        mismatch.expected.append(" ").append(kind->code);
    for (const WarningTally& tally : recentWarnings_)
        mismatch.found.append(" ").append(tally.first.code());
    return mismatch;
}

void Evidence::settle(const Expect& expect) {
    if (std::holds_alternative<ExpectReply>(expect.condition)) {
        replies_.clear();
        replyCount_ = 0;
    } else if (const auto* named = std::get_if<ExpectWarnings>(&expect.condition)) {
        for (const WarningTally& tally : recentWarnings_) {
            if (std::ranges::find(named->kinds, tally.first.kind) == named->kinds.end())
                addTally(passedOver_, tally);
        }
        recentWarnings_.clear();
    }
}

std::vector<WarningTally> Evidence::unexpectedWarnings() const {
    std::vector<WarningTally> all = passedOver_;
    for (const WarningTally& tally : recentWarnings_)
        addTally(all, tally);
    return all;
}

} // namespace serialglow
