#include "core/board/switches.h"

#include <algorithm>

namespace serialglow {
namespace {

/// After a contact has closed or opened. An even number, so that it ends where it was moved to.
constexpr std::array<Duration, 6> bounceTimes{300us, 700us, 1200us, 1900us, 2500us, 3200us};

} // namespace

void Switches::press(Button button, bool down, Instant now) {
    const auto contact = std::ranges::find(contacts_, button, &Contact::button);
    if (contact == contacts_.end() && down)
        contacts_.push_back({button, down, now});
    else if (contact != contacts_.end() && contact->down != down)
        *contact = {button, down, now};
}

bool Switches::isDown(Button button) const {
    const auto contact = std::ranges::find(contacts_, button, &Contact::button);
    return contact != contacts_.end() && contact->down;
}

std::vector<Button> Switches::allDown() const {
    std::vector<Button> buttons;
    for (const Contact& contact : contacts_) {
        if (contact.down)
            buttons.push_back(contact.button);
    }
    return buttons;
}

std::span<const Duration> Switches::bounces() const {
    return bounce_ ? bounceTimes : std::span<const Duration>();
}

Instant Switches::nextBounceOf(const Contact& contact) const {
    if (!bounce_ || contact.bounces == bounceTimes.size())
        return Instant::max();
    return contact.movedAt + bounceTimes[contact.bounces];
}

Instant Switches::nextBounce() const {
    Instant next = Instant::max();
    for (const Contact& contact : contacts_)
        next = std::min(next, nextBounceOf(contact));
    return next;
}

void Switches::advanceTo(Instant now) {
    for (Contact& contact : contacts_) {
        while (nextBounceOf(contact) <= now)
            ++contact.bounces;
    }
}

avr::PinSet Switches::pinOf(Button button) const {
    return button.port ? avr::pinOf(*button.port, button.number) : wiring_.ofSwitch[button.number];
}

avr::PinDrive Switches::pins() const {
    // INT0 and INT1 must read as released even where no switch is wired to them.
    avr::PinSet driven = avr::pin("PD2") | avr::pin("PD3") | wiring_.released;
    for (const avr::PinSet pad : wiring_.ofSwitch)
        driven |= pad;
    avr::PinSet low = 0;
    for (const auto& [button, down, movedAt, bounces] : contacts_) {
        const avr::PinSet pad = pinOf(button);
        driven |= pad;
        low |= avr::onlyIf(down == (bounces % 2 == 0), pad);
    }
    return {driven, driven & ~low};
}

} // namespace serialglow
