#include "app/window/controller/session_thread.h"

#include <QElapsedTimer>
#include <QGuiApplication>
#include <QScreen>
#include <QtMath>

#include <algorithm>

namespace serialglow {

SessionThread::SessionThread() {
    connect(this, &SessionThread::workWaiting, &onThread_, [this] { runWaitingWork(); });
    connect(this, &SessionThread::updateWaiting, this, &SessionThread::deliver, Qt::QueuedConnection);
    connect(&thread_, &QThread::finished, &onThread_, [this] { ended_.set_value(); });
    refresh_.setSingleShot(true);
    refresh_.callOnTimeout([this] { deliver(); });
    thread_.setObjectName("serialglow-io");
    onThread_.moveToThread(&thread_);
    thread_.start();
}

SessionThread::~SessionThread() {
    const std::future<void> ended = ended_.get_future();
    enqueue([this] {
        session_.reset();
        thread_.quit();
    });
    ended.wait(); // TSan cannot see the wait below.
    thread_.wait();
}

std::future<void> SessionThread::enqueue(std::function<void()> work) {
    const std::lock_guard lock(mutex_);
    std::future<void> done = work_.emplace_back(std::move(work)).get_future();
    Q_EMIT workWaiting();
    return done;
}

void SessionThread::runWaitingWork() {
    std::vector<std::packaged_task<void()>> work;
    {
        const std::lock_guard lock(mutex_);
        work.swap(work_);
    }
    for (auto& task : work)
        task();
}

void SessionThread::start(const Settings& settings, const Job& job) {
    enqueue([&] {
        session_ = std::make_unique<Session>(settings, static_cast<SessionObserver&>(*this));
        job(*session_);
    }).get();
    deliver();
}

void SessionThread::post(Job job, Notice::Topic topic) {
    enqueue([this, job = std::move(job), topic] {
        try {
            job(*session_);
        } catch (const std::exception& error) {
            onNotice({topic, error.what()});
        }
    });
}

Duration SessionThread::age() const {
    const std::lock_guard lock(mutex_);
    return std::max(Duration{}, clock_.now() - rowMaker_.start());
}

void SessionThread::onDisplayEvent(const DisplayEvent& event) {
    constexpr std::size_t mostWaiting = 64;
    if (event.action == nullptr && waiting_.size() < mostWaiting)
        return waiting_.push_back(event);
    const std::lock_guard lock(mutex_);
    takeWaitingEvents();
    takeEvent(event); // Its action does not outlive this call.
}

/// Call this with the mutex held, before anything else is added to the update.
void SessionThread::takeWaitingEvents() {
    for (const DisplayEvent& event : waiting_)
        takeEvent(event);
    waiting_.clear();
}

void SessionThread::takeEvent(const DisplayEvent& event) {
    constexpr int longestCaption = 600;
    if (event.startsRun()) {
        pending_.restarted = true;
        pending_.received = false;
        pending_.warnings.clear();
        pending_.repeats.clear();
        pending_.caption.clear();
    }
    if (pending_.face != event.face)
        pending_.face = event.face;
    if (pending_.settings != event.settings)
        pending_.settings = event.settings;
    if (event.character || event.poweredOn)
        pending_.place = event.place;
    pending_.received = pending_.received || event.character;
    pending_.replied = pending_.replied || !event.replies.empty();
    if (const auto* caption = std::get_if<Caption>(event.action))
        pending_.caption = QString::fromStdString(printable(caption->text)).left(longestCaption);
    rowMaker_.append(pending_.rows, event, pending_.caption);
    if (!event.isReplay)
        noteWarnings(event);
    hasUpdate_ = true;
}

void SessionThread::noteWarnings(const DisplayEvent& event) {
    commandHasWarned_ = !event.warnings.empty() || (commandHasWarned_ && !event.beginsCommand);
    if (!event.warnings.empty())
        pending_.recovered = false;
    else if (event.poweredOn || (event.endsCommand && event.faceChanged && !commandHasWarned_))
        pending_.recovered = true;
    for (const Warning& warning : event.warnings)
        addCount(pending_.warnings, WarningCount::of(warning, event.at));
}

void SessionThread::onRepeats(Instant /*at*/, const Repeats& repeats) {
    const std::lock_guard lock(mutex_);
    takeWaitingEvents();
    pending_.repeats.push_back(repeats);
    hasUpdate_ = true;
}

void SessionThread::onJump(const DisplayEvent& present) {
    const std::lock_guard lock(mutex_);
    takeWaitingEvents();
    pending_.face = present.face;
    pending_.settings = present.settings;
    pending_.place.reset();
    pending_.jumped = true;
    std::erase_if(pending_.rows, [](const TrafficRow& row) { return row.isReplay; });
    hasUpdate_ = true;
}

void SessionThread::onFork(Instant at) {
    const std::lock_guard lock(mutex_);
    takeWaitingEvents();
    pending_.forkedAt = earliest(pending_.forkedAt, at);
    std::erase_if(pending_.rows, [at](const TrafficRow& row) { return row.at > at; });
    dropCountsAfter(pending_.warnings, at);
    hasUpdate_ = true;
}

void SessionThread::onBatchDone(const SessionStatus& status, const Emulator& emulator) {
    const std::lock_guard lock(mutex_);
    takeWaitingEvents();
    clock_.set(emulator.now(), status.speed, status.paused);
    const LazyMessage progress = emulator.display().progress();
    const std::optional rewoundTo = status.isInPast ? std::optional(emulator.now()) : std::nullopt;
    if (status != pending_.status || progress != pending_.progress || rewoundTo != pending_.rewoundTo) {
        pending_.rewoundTo = rewoundTo;
        pending_.status = status;
        pending_.progress = progress;
        hasUpdate_ = true;
    }
    announce();
}

void SessionThread::onNotice(const Notice& notice) {
    const std::lock_guard lock(mutex_);
    std::erase_if(pending_.notices, [&](const Notice& each) { return each.topic == notice.topic; });
    pending_.notices.push_back(notice);
    hasUpdate_ = true;
    announce();
}

/// Call this with the mutex held. While traffic flows, the window polls with its own timer, so this thread
/// need not wake it.
void SessionThread::announce() {
    if (hasUpdate_ && !std::exchange(windowWillLook_, true))
        Q_EMIT updateWaiting();
}

void SessionThread::deliver() {
    Update update;
    {
        const std::lock_guard lock(mutex_);
        windowWillLook_ = hasUpdate_ && pending_.face;
        if (!windowWillLook_)
            return;
        hasUpdate_ = false;
        std::swap(update, pending_);
        static_cast<SessionView&>(pending_) = update;
    }
    QElapsedTimer cost;
    cost.start();
    Q_EMIT updated(update);
    const qreal refreshRate = std::clamp(QGuiApplication::primaryScreen()->refreshRate(), 30.0, 120.0);
    // Painting and the display server compete with a busy host for the cores, and nobody can read that many
    // faces.
    constexpr std::size_t rowsOfHeavyTraffic = 32;
    const qreal rate = update.rows.size() > rowsOfHeavyTraffic ? 20 : refreshRate;
    // Under a flood, the window still spends most of its time on the user.
    refresh_.start(std::max(qCeil(1000 / rate), 3 * static_cast<int>(cost.elapsed())));
}

} // namespace serialglow

#include "moc_session_thread.cpp"
