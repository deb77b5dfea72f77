#include "app/cli/headless.h"

#include "app/cli/console.h"
#include "app/cli/output_queue.h"
#include "app/session/session.h"
#include "core/catalog.h"

#include <QCoreApplication>

namespace serialglow {
namespace {

/// From any thread. By name, because TSan would take a functor in Qt's queue for a race.
void quitSoon() {
    QMetaObject::invokeMethod(QCoreApplication::instance(), "quit", Qt::QueuedConnection);
}

/// With no window the main thread is the I/O thread, and printing gets the threads of its own.
class EventPrinter final : public SessionObserver {
public:
    explicit EventPrinter(std::unique_ptr<EventFormat> format)
        : format_(std::move(format)),
          output_(stdout, {[this](std::size_t count) { return format_->dropped(count); }, quitSoon}),
          errors_(stderr, {}) {}

    ~EventPrinter() override {
        wordWaitingSteps();
        add(format_->finish());
    }

    void ready(const Settings& settings, const QString& port) {
        // Not queued: a flood must never push this line out.
        print(format_->ready(settings, port));
    }

    void onStep(const Step& step) override {
        constexpr std::size_t mostWaiting = 64;
        if (step.action != nullptr || waiting_.size() == mostWaiting)
            wordWaitingSteps();
        if (step.action != nullptr)
            add(format_->step(step));
        else if (step.faceChanged || !step.warnings.empty())
            waiting_.push_back(step); // Worded once the replies are out.
    }

    void onRepeats(Instant at, const Repeats& repeats) override {
        wordWaitingSteps();
        add(format_->repeats(at, repeats));
    }

    void onSettled(const SessionStatus& status, const Emulator& emulator) override {
        wordWaitingSteps();
        const bool connected = status.link.state == LinkStatus::State::Connected;
        if (std::exchange(connected_, connected) != connected)
            add(format_->link(emulator.now(), connected, status.link.detail));
        if (std::exchange(linkTrouble_, status.link.detail) != status.link.detail && !linkTrouble_.isEmpty())
            onNotice(linkTrouble_);
        if (std::exchange(remark_, status.link.remark) != status.link.remark && !remark_.isEmpty())
            onNotice(remark_);
        output_.flush();
        if (status.playback == SessionStatus::Playback::Finished)
            quitSoon();
    }

    void onNotice(const QString& text) override {
        errors_.add("serialglow: " + printableLines(text.toStdString()));
        errors_.flush();
    }

private:
    void add(std::string lines) {
        if (!lines.empty())
            output_.add(std::move(lines));
    }

    void wordWaitingSteps() {
        for (const Step& step : waiting_)
            add(format_->step(step));
        waiting_.clear();
    }

    std::unique_ptr<EventFormat> format_;
    OutputQueue output_;
    OutputQueue errors_;
    std::vector<Step> waiting_;
    bool connected_ = false;
    QString linkTrouble_;
    QString remark_;
};

ExitStatus outcomeOf(const Playback* playback) {
    if (playback == nullptr)
        return ExitStatus::Success;
    if (playback->error())
        return ExitStatus::BadInput;
    return playback->hasFailed() ? ExitStatus::ExpectationFailed : ExitStatus::Success;
}

} // namespace

ExitStatus runHeadless(const RunOptions& options, std::unique_ptr<EventFormat> format) {
    const DisplaySpec& display = options.display != nullptr ? *options.display : catalog().front();
    const std::optional<ScenarioFile> scenario = options.scenario(display);
    const Settings settings =
        scenario ? scenario->read().openingSettings() : Settings(display, options.settings);

    EventPrinter printer(std::move(format));
    Session session(settings, printer);
    if (!scenario || options.link)
        session.setLink(openerOf(options.link.value_or(PtyChoice{}), options.linkOptions));
    if (!options.recordPath.isEmpty())
        session.record(options.recordPath, options.ifRecordingExists);
    if (scenario) {
        printer.ready(settings, options.demo ? scenario->title() : scenario->path());
        session.play(*scenario, Playback::Role::Host);
    } else {
        printer.ready(settings, session.linkStatus().address);
        session.restart();
    }
    QCoreApplication::exec();
    return outcomeOf(session.playback());
}

} // namespace serialglow
