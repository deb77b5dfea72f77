#include "app/window/tools/tool.h"
#include "app/window/tools/transport/stopwatch.h"

#include <QElapsedTimer>
#include <QProgressBar>

namespace serialglow {
namespace {

class TransportTool final : public Tool {
public:
    TransportTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        addCommands();
        addBar();
        wallClock_.start();
        tick_.setInterval(250ms);
        tick_.callOnTimeout([this] { showTime(); });
        connect(&controller, &SessionController::updated, this, &TransportTool::apply);
        connect(&shell.centralArea(), &CentralArea::rescaled, this,
                [this] { time_->setMinimumWidth(time_->fontMetrics().horizontalAdvance("00:00:00")); });
    }

private:
    void addCommands() {
        shell_.addToBar(shell_.addCommand(
            Menu::Run, {"demo", "&Demo", Qt::Key_F5, "Play a demo that teaches this display's protocol"},
            [this] { controller_.playDemo(); }));
        example_ = shell_.addCommand(Menu::Run,
                                     {"exampleFirmware", "&Example firmware", QString("Shift+F5"),
                                      "Run the example alarm clock on a simulated ATmega32"},
                                     [this] {
                                         controller_.runExample();
                                         shell_.centralArea().setFocus();
                                     });
        shell_.addToBar(example_);
        shell_.menu(Menu::Run).addSeparator();
        const auto posting = [this](const SessionThread::Job& work) {
            return [this, work] { controller_.post(work); };
        };
        pause_ = shell_.addToggle(
            Menu::Run, {"pause", "&Pause", Qt::Key_F6, "Stop time, or let it run again"}, [this](bool on) {
                controller_.post([on](Session& session) { session.stepper().setPaused(on); });
            });
        step_ = shell_.addCommand(Menu::Run, {"step", "S&tep", Qt::Key_F7, "Run to the next byte"},
                                  posting([](Session& session) { session.stepper().stepByte(); }));
        restart_ =
            shell_.addCommand(Menu::Run, {"restart", "&Reset", Qt::Key_F8, "Start again from the beginning"},
                              posting(&Session::restart));
        loop_ = shell_.addToggle(
            Menu::Run, {"loop", "&Loop", {}, "Play the scenario again when it ends"},
            [this](bool on) { controller_.post([on](Session& session) { session.setLooping(on); }); });
        stop_ = shell_.addCommand(Menu::Run,
                                  {"stop", "&Stop", Qt::Key_F9, "End the scenario and go back to the link"},
                                  posting(&Session::stopPlaying));
    }

    void addSpeed(double speed) { speed_->addItem(QString("%1×").arg(speed), speed); }

    void addBar() {
        for (const double speed : {0.01, 0.1, 0.5, 1.0, 2.0, 5.0, 10.0, 60.0})
            addSpeed(speed);
        connect(speed_, &QComboBox::activated, this, [this] {
            controller_.post([speed = speed_->currentData().toDouble()](Session& session) {
                session.stepper().setSpeed(speed);
            });
        });
        progress_->setRange(0, progressSteps);
        progress_->setMinimumWidth(110);
        QHBoxLayout* row = rowOf(
            {buttonFor(pause_), buttonFor(step_), buttonFor(restart_), speed_, time_, progress_}, progress_);
        onlyForScenarios_ = {buttonFor(loop_), buttonFor(stop_)};
        for (QWidget* button : std::as_const(onlyForScenarios_))
            row->addWidget(button);
        row->setSpacing(3);
        row->insertStretch(0);
        row->addStretch();
        row->setAlignment(Qt::AlignBottom);
        bar_->setLayout(row);
        bar_->hide();
        shell_.centralArea().place(CentralArea::Region::Controls, bar_);
    }

    void apply(const Update& update) {
        const SessionStatus& status = update.status;
        const bool hasTime = plays() || status.simulates;
        const bool hasEnded = status.playback == SessionStatus::Playback::Finished;
        bar_->setVisible(hasTime);
        example_->setIconText(status.simulates ? "Example" : "Example firmware"); // Room for Debug.
        for (QWidget* button : std::as_const(onlyForScenarios_))
            button->setVisible(plays());
        pause_->setEnabled(hasTime);
        pause_->setChecked(status.paused);
        step_->setEnabled(hasTime && !hasEnded);
        restart_->setEnabled(hasTime);
        stop_->setEnabled(plays());
        if (speed_->findData(status.speed) < 0) // It comes from --speed.
            addSpeed(status.speed);
        speed_->setCurrentIndex(speed_->findData(status.speed));

        const double pace = status.paused ? 0 : status.speed;
        if (std::exchange(clock_, pace) != pace || update.restarted)
            stopwatch_.forgetSpeed();
        if (!hasTime || status.paused)
            tick_.stop();
        else if (!tick_.isActive())
            tick_.start();
        if (hasTime)
            showTime();
    }

    void showTime() {
        const SessionStatus& status = controller_.status();
        const Duration age = controller_.age();
        time_->setText(stopwatch_.read(age, Duration(wallClock_.nsecsElapsed()), status));
        const std::optional<double> done = plays() ? shareDone(status, age) : std::nullopt;
        progress_->setVisible(done.has_value());
        if (!done)
            return;
        const PlaybackProgress& at = status.progress;
        progress_->setValue(static_cast<int>(*done * progressSteps));
        progress_->setFormat(
            at.checkCount > 0 ? QString("Check %1 of %2").arg(at.check + 1).arg(at.checkCount) : "%p%");
    }

    static constexpr int progressSteps = 200;

    QAction* example_ = nullptr;
    QAction* pause_ = nullptr;
    QAction* step_ = nullptr;
    QAction* restart_ = nullptr;
    QAction* loop_ = nullptr;
    QAction* stop_ = nullptr;
    QWidget* bar_ = new QWidget;
    QComboBox* speed_ = makeCombo("speed", "Speed, as a multiple of real time");
    QLabel* time_ = described(new QLabel, "simulatedTime", "Simulated time since the start");
    QProgressBar* progress_ = named(new QProgressBar, "scenarioProgress", "How far the scenario has come");
    QList<QWidget*> onlyForScenarios_;
    Stopwatch stopwatch_;
    double clock_ = 1;
    QElapsedTimer wallClock_;
    QTimer tick_;
};

} // namespace

void addTransportTool(Shell& shell, SessionController& controller) {
    new TransportTool(shell, controller);
}

} // namespace serialglow
