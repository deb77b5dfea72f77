#include "app/links/cable.h"

#include <utility>

namespace serialglow {
namespace {

constexpr auto longestQuietTime = 5s;
/// A clock that sends once a second needs about this long to show that it is a slower sender.
constexpr auto longestWaitOfAdvice = 4s;

/// The emulator's time can lag behind, and the search must know when the port's rate really changed.
Instant wallTime() {
    return Instant(std::chrono::steady_clock::now().time_since_epoch());
}

} // namespace

QString silenceChecklist(const QString& port) {
    return QString("No byte has arrived on %1. Check that:\n"
                   "1. The board has power, and its program has set TXEN.\n"
                   "2. On an STK500, PD0 is wired to RXD, and PD1 to TXD.\n"
                   "3. The cable is in RS232 SPARE, not in RS232 CTRL.\n"
                   "4. The cable is straight, not a null-modem cable.\n"
                   "5. This is the right port: unplug its adapter to see.\n"
                   "On another board, its TX goes to the adapter's RX, and ground to ground.")
        .arg(port);
}

Cable::Cable(LinkOwner& owner, Port& port) : owner_(owner), emulator_(owner.emulator()), port_(port) {
    const auto whenDue = [this](QTimer& timer, const std::function<void()>& work) {
        timer.setSingleShot(true);
        timer.callOnTimeout([this, work] {
            port_.readWaiting();
            const SyncScope sync(owner_);
            work();
        });
    };
    whenDue(silenceTimer_, [this] {
        if (silenceTimer_.isActive()) // A byte was waiting.
            return;
        silence_ = hasReceived_ ? LinkStatus::Silence::AfterBytes : LinkStatus::Silence::SinceOpening;
        holdsBackAdvice_ = false; // The board may be getting a new program.
    });
    whenDue(releaseTimer_, [this] { emulator_.releaseWarnings(); });
    whenDue(readerTimer_, [this] { reportOtherReader(); });
    whenDue(stepTimer_, [this] { endStep(); });
    stepTimer_.setTimerType(Qt::PreciseTimer);
    followPort();
}

void Cable::addTo(LinkStatus& status) const {
    status.isCable = true;
    status.silence = silence_;
    status.isFindingBaud = search_ != nullptr;
    status.isMismatched = status.isMismatched || wrongRateTrial_ != nullptr;
    status.remark =
        search_ ? QString("Finding the board's rate, which takes up to half a minute. Listening at %1 baud.")
                      .arg(baudText(search_->line()).c_str())
                : searchOutcome_;
}

void Cable::followPort() {
    silence_ = LinkStatus::Silence::None;
    hasReceived_ = false;
    if (port_.status().state == LinkStatus::State::Connected)
        silenceTimer_.start(longestQuietTime);
    else
        silenceTimer_.stop();
    followDisplay();
}

void Cable::followDisplay() {
    if (std::exchange(search_, nullptr))
        port_.setLine(emulator_.line());
    forgetRate();
    reportedReader_.clear();
    readerTimer_.start(0ms);
}

void Cable::forgetRate() {
    searchOutcome_.clear();
    wrongRateTrial_.reset();
}

void Cable::reportOtherReader() {
    const QString reader = port_.otherReader();
    if (owner_.servesHost() && std::exchange(reportedReader_, reader) != reader && !reader.isEmpty())
        emulator_.perform(LinkWarning{
            &warnings::portShared.warning,
            QString(
                "%1 is also open in %2. Each byte reaches only one of the two programs, so close that one.")
                .arg(port_.status().address, reader)
                .toStdString()});
}

std::optional<Advice> Cable::take(std::span<const UartChar> characters) {
    hasReceived_ = true;
    silence_ = LinkStatus::Silence::None;
    silenceTimer_.start(longestQuietTime);
    if (search_) {
        search_->receive(characters, wallTime());
        scheduleStep();
        return search_->line() == emulator_.line() ? std::optional(Advice::Never) : std::nullopt;
    }
    if (wrongRateTrial_)
        checkForRightRate(characters);
    if (wrongRateTrial_ && holdsBackAdvice_)
        return Advice::Never;
    if (owner_.isJudging()) // A verdict must not be given while a warning still waits.
        return Advice::AtOnce;
    if (!emulator_.slowSender().hasWaitingWarnings())
        releaseTimer_.start(longestWaitOfAdvice);
    return Advice::MayWait;
}

/// Each trial begins with a burst, so that it begins with a command.
void Cable::checkForRightRate(std::span<const UartChar> characters) {
    const Instant now = wallTime();
    const bool followsPause = now - std::exchange(lastCharacterAt_, now) >= 50ms;
    if (wrongRateTrial_->characters().size() >= (followsPause ? 14 : 64)) {
        if (wrongRateTrial_->reading() == ProtocolTrial::Reading::Certainly)
            return forgetRate();
        wrongRateTrial_ = std::make_unique<ProtocolTrial>(emulator_.settings());
    }
    for (const UartChar character : characters)
        wrongRateTrial_->receive(character);
}

void Cable::findBaud() {
    if (search_ || port_.status().state != LinkStatus::State::Connected)
        return;
    search_ = std::make_unique<BaudSearch>(emulator_.settings(), wallTime());
    scheduleStep();
}

void Cable::scheduleStep() {
    // At its own rate, the real display replies.
    if (const Bytes replies = search_->takeReplies(); !replies.empty() && search_->line() != emulator_.line())
        port_.write(replies);
    stepTimer_.start(
        std::max(0ms, std::chrono::ceil<std::chrono::milliseconds>(search_->stepEnds() - wallTime())));
}

void Cable::endStep() {
    if (!search_)
        return;
    if (wallTime() < search_->stepEnds())
        return scheduleStep();
    std::optional<BaudSearch::Result> result = search_->endStep(wallTime());
    for (; !result && !port_.tryLine(search_->line()); result = search_->endStep(wallTime()))
        search_->noteRefused();
    result ? finishSearch(*result) : scheduleStep();
}

void Cable::finishSearch(const BaudSearch::Result& result) {
    search_.reset();
    port_.setLine(emulator_.line());
    forgetRate();
    if (!result.isMismatch) {
        searchOutcome_ = QString::fromStdString(result.message);
        return emulator_.recheckRate();
    }
    // A display that takes any byte could never show that the rate has been corrected.
    if (emulator_.settings().spec().onGarbage == OnGarbage::Warns)
        wrongRateTrial_ = std::make_unique<ProtocolTrial>(emulator_.settings());
    holdsBackAdvice_ = true;
    emulator_.perform(LinkWarning{&warnings::baudMismatch, result.message, {}, result.baud});
}

} // namespace serialglow
