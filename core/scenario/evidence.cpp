#include "core/scenario/evidence.h"

#include "core/face_text.h"
#include "core/scenario/tokens.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

/// No line of a scenario is long enough to expect more.
constexpr std::size_t mostRepliesKept = 1U << 20;

void addTally(std::vector<WarningTally>& tallies, const WarningTally& more) {
    constexpr std::size_t mostApart = 500;
    const auto same = std::ranges::find_if(tallies, [&](const WarningTally& tally) {
        return tallies.size() < mostApart ? tally.first.isCountedWith(more.first)
                                          : tally.first.kind == more.first.kind;
    });
    if (same != tallies.end())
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
    return std::string(nameOf(first.kind->severity)) + " " + std::string(first.code()) + ": " +
           first.locatedMessage() + first.timesText(count);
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

void Evidence::onRepeats(Instant /*at*/, const Repeats& repeats) {
    for (std::vector<WarningTally>* tallies : {&recentWarnings_, &passedOver_}) {
        for (WarningTally& tally : *tallies) {
            if (tally.first.isCountedWith(repeats.warning)) {
                tally.count += repeats.count;
                return;
            }
        }
    }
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
    Words raised;
    for (const WarningTally& tally : recentWarnings_) {
        if (tally.first.kind->severity == expected.severity &&
            std::ranges::count(raised, tally.first.code()) == 0)
            raised.push_back(tally.first.code());
    }
    Words wanted;
    for (const WarningKind* kind : expected.kinds)
        wanted.push_back(kind->code);
    const auto isRaised = [&](std::string_view code) { return std::ranges::count(raised, code) > 0; };
    if (wanted.empty() ? raised.empty() : std::ranges::all_of(wanted, isRaised))
        return std::nullopt;
    const auto describe = [&](const Words& codes) {
        return std::string(nameOf(expected.severity)) + " " + (codes.empty() ? "none" : joined(codes, " "));
    };
    return Mismatch{describe(wanted), describe(raised)};
}

void Evidence::settle(const Expect& expect) {
    if (std::holds_alternative<ExpectReply>(expect.condition)) {
        replies_.clear();
        replyCount_ = 0;
    } else if (const auto* named = std::get_if<ExpectWarnings>(&expect.condition)) {
        for (const WarningTally& tally : std::exchange(recentWarnings_, {})) {
            if (tally.first.kind->severity != named->severity)
                recentWarnings_.push_back(tally);
            else if (std::ranges::count(named->kinds, tally.first.kind) == 0)
                addTally(passedOver_, tally);
        }
    }
}

std::vector<WarningTally> Evidence::unexpectedWarnings() const {
    std::vector<WarningTally> all = passedOver_;
    for (const WarningTally& tally : recentWarnings_)
        addTally(all, tally);
    std::stable_sort(all.begin(), all.end(),
                     [](const WarningTally& a, const WarningTally& b) { return a.at < b.at; });
    return all;
}

} // namespace serialglow
