#include "core/diagnostics/mistake_log.h"

#include "core/diagnostics/consequences.h"

namespace serialglow {

int MistakeLog::count(const Key& key) {
    int ofThisKind = 0;
    for (Entry& entry : entries_) {
        if (&entry.key.kind != &key.kind)
            continue;
        const bool isSamePlace = key.address && entry.key.address
                                     ? symbolizer_.isSameLine(*key.address, *entry.key.address)
                                     : key.address == entry.key.address;
        if (++ofThisKind < mostOfAKind &&
            (entry.key.subject != key.subject || (!key.subject && !isSamePlace)))
            continue;
        if (entry.count < Warning::mostCounted) {
            ++entry.count;
            keepCounting();
        }
        return entry.count;
    }
    return 0;
}

LinkWarning MistakeLog::warningOf(const Key& key, std::string message) const {
    LinkWarning warning{&key.kind, std::move(message),
                        key.address ? symbolizer_.lineAt(*key.address) : std::nullopt};
    if (key.address && !warning.source)
        warning.message += " " + symbolizer_.instructionSentence(*key.address);
    return warning;
}

void MistakeLog::tell(const Key& key, Instant at, std::string message) {
    new_.emplace_back(at, warningOf(key, std::move(message)));
    hookResult_ = avr::Observer::HookResult::New;
}

const MistakeLog::Entry* MistakeLog::causeOf(const WarningKind& symptom) const {
    const auto cause =
        std::ranges::find_if(entries_, [&](const Entry& entry) { return explains(entry.key.kind, symptom); });
    return cause == entries_.end() ? nullptr : &*cause;
}

std::string MistakeLog::pointerToCause(const WarningKind& symptom) const {
    const Entry* cause = causeOf(symptom);
    if (cause == nullptr)
        return {};
    const std::optional<SourceLine>& source = cause->warning.source;
    return "This may follow from the mistake " + std::string(cause->key.kind.code) +
           (source ? " at " + source->text() : "") + ", so fix that first.";
}

void MistakeLog::raise(const Key& key, Instant at, const std::string& message,
                       const std::optional<SourceLine>& source) {
    LinkWarning warning = warningOf(key, message);
    warning.source = source ? source : warning.source;
    const bool isHeldBack = !key.kind.failsEveryTest && causeOf(key.kind) != nullptr;
    // A consequence is stored as fully counted, so that its message is not built again.
    const int count = isHeldBack ? Warning::mostCounted : 1;
    entries_.push_back({key, warning, count, count});
    hasGarbledOutput_ = hasGarbledOutput_ || garblesOutput(key.kind);
    if (isHeldBack)
        return;
    tell(at, warning);
    hookResult_ = avr::Observer::HookResult::New;
}

bool MistakeLog::hasAt(const WarningKind& kind, std::uint16_t address) const {
    return std::ranges::any_of(entries_, [&](const Entry& entry) {
        return &entry.key.kind == &kind && entry.key.address &&
               symbolizer_.isSameLine(*entry.key.address, address);
    });
}

bool MistakeLog::has(const WarningKind& kind) const {
    return std::ranges::any_of(entries_, [&](const Entry& entry) { return &entry.key.kind == &kind; });
}

bool MistakeLog::hasRepeats() const {
    return std::ranges::any_of(entries_, [](const Entry& entry) { return entry.count > entry.told; });
}

std::vector<Repeats> MistakeLog::takeRepeats() {
    std::vector<Repeats> repeats;
    for (Entry& entry : entries_) {
        if (entry.count > entry.told)
            repeats.push_back({entry.warning.warning(), entry.count - entry.told});
        entry.told = entry.count;
    }
    return repeats;
}

} // namespace serialglow
