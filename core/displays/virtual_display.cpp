#include <serialglow/virtual_display.h>

#include "core/displays/catalog.h"
#include "core/emulator/emulator.h"
#include "core/emulator/face_text.h"

#include <utility>

namespace serialglow {

struct VirtualDisplay::State final : Listener {
    static constexpr std::size_t mostKept = 65'536;

    void onDisplayEvent(const DisplayEvent& event) override {
        for (const Reply& reply : event.replies) {
            if (replies.size() < mostKept)
                replies.push_back(reply.byte);
        }
        for (const Warning& warning : event.warnings) {
            if (warnings.size() < mostKept)
                warnings.push_back({std::string(warning.code()), warning.message()});
        }
    }

    Emulator emulator;
    Bytes replies;
    std::vector<RaisedWarning> warnings;
};

VirtualDisplay::VirtualDisplay(std::string_view id, const std::vector<std::string>& settings)
    : state_(std::make_unique<State>()) {
    Settings opening(findDisplay(id));
    for (const std::string& setting : settings)
        opening.set(parseAssignment(setting));
    state_->emulator.addListener(*state_);
    state_->emulator.install(opening);
}

VirtualDisplay::~VirtualDisplay() = default;
VirtualDisplay::VirtualDisplay(VirtualDisplay&& other) noexcept = default;
VirtualDisplay& VirtualDisplay::operator=(VirtualDisplay&& other) noexcept = default;

void VirtualDisplay::send(std::span<const std::uint8_t> bytes) {
    Emulator& emulator = state_->emulator;
    const Instant start = emulator.now();
    std::int64_t count = 0;
    for (const std::uint8_t byte : bytes) {
        emulator.advanceTo(start + emulator.line().timeOfCharacters(++count));
        emulator.receive({byte});
    }
}

void VirtualDisplay::send(std::initializer_list<std::uint8_t> bytes) {
    send(std::span(bytes.begin(), bytes.size()));
}

void VirtualDisplay::send(std::string_view text) {
    send(Bytes(text.begin(), text.end()));
}

void VirtualDisplay::wait(std::chrono::nanoseconds duration) {
    if (duration < 0s || duration > longestDuration)
        throw InputError("a wait must be between 0 and 10000 hours");
    state_->emulator.advanceTo(state_->emulator.now() + duration);
}

void VirtualDisplay::powerCycle() {
    state_->emulator.perform(PowerCycle{});
}

void VirtualDisplay::set(std::string_view setting) {
    state_->emulator.perform(parseAssignment(setting));
}

std::chrono::nanoseconds VirtualDisplay::elapsed() const {
    return state_->emulator.now().time_since_epoch();
}

std::vector<std::string> VirtualDisplay::text() const {
    return readFace(state_->emulator.face());
}

std::vector<std::vector<std::uint8_t>> VirtualDisplay::segments() const {
    std::vector<Bytes> panels;
    for (const SegmentPanel& panel : state_->emulator.face().panels) {
        Bytes& digits = panels.emplace_back();
        for (const Digit& digit : panel.digits)
            digits.push_back(digit.lit.bits);
    }
    return panels;
}

bool VirtualDisplay::lamp(std::string_view name) const {
    const Face& face = state_->emulator.face();
    const Lamp* found = findLamp(face, name);
    if (found == nullptr)
        throw unknownWord("lamp", name, lampNames(face));
    return found->lit;
}

std::vector<std::uint8_t> VirtualDisplay::takeReplies() {
    return std::exchange(state_->replies, {});
}

std::vector<VirtualDisplay::RaisedWarning> VirtualDisplay::takeWarnings() {
    return std::exchange(state_->warnings, {});
}

} // namespace serialglow
