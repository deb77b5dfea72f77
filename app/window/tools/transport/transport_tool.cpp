#include "app/window/common/seek_slider.h"
#include "app/window/tools/tool.h"
#include "app/window/tools/transport/stopwatch.h"

#include <QElapsedTimer>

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
        connect(&controller, &SessionController::programChanged, this, &TransportTool::assignF5);
        connect(&shell.centralArea(), &CentralArea::rescaled, this, &TransportTool::rescale);
    }

private:
    void addCommands() {
        demo_ = shell_.addCommand(
            Menu::Run,
            {"demo", "&Demo", Qt::Key_F5, "Play a demo that teaches this display's protocol", Icon::Demo},
            [this] { controller_.playDemo(); });
        example_ = shell_.addCommand(Menu::Run,
                                     {"exampleFirmware", "&Example firmware", QString("Shift+F5"),
                                      "Run the example alarm clock on a simulated ATmega32", Icon::Chip},
                                     [this] {
                                         controller_.runExample();
                                         shell_.centralArea().setFocus();
                                     });
        example_->setIconText("Example");
        inTopBar_ = {shell_.addToBar(buttonFor(demo_)), shell_.addToBar(buttonFor(example_))};
        shell_.menu(Menu::Run).addSeparator();
        continue_ = shell_.addCommand(Menu::Run, {"continue", "C&ontinue", {}, "Let time run again"}, [this] {
            controller_.backToLive();
            controller_.post([](Session& session) { session.stepper().setPaused(false); });
        });
        const auto posting = [this](const SessionThread::Job& work) {
            return [this, work] { controller_.post(work); };
        };
        pause_ = shell_.addToggle(
            Menu::Run, {"pause", "&Pause", Qt::Key_F6, "Stop time, or let it run again", Icon::Pause},
            [this](bool on) {
                controller_.post([on](Session& session) { session.stepper().setPaused(on); });
            });
        step_ =
            shell_.addCommand(Menu::Run, {"step", "S&tep", Qt::Key_F7, "Run to the next byte", Icon::Step},
                              posting([](Session& session) { session.stepper().stepByte(); }));
        nextCaption_ = shell_.addCommand(Menu::Run,
                                         {"nextCaption", "&Next caption", QString("Ctrl+PgDown"),
                                          "Play the next caption, and pause at its end", Icon::Skip},
                                         [this] { controller_.stepCaption(1); });
        previousCaption_ = shell_.addCommand(Menu::Run,
                                             {"previousCaption", "Pre&vious caption", QString("Ctrl+PgUp"),
                                              "Play the caption before, and pause at its end"},
                                             [this] { controller_.stepCaption(-1); });
        previousCaption_->setIcon(iconOf(Icon::Skip, Facing::Backward));
        restart_ = shell_.addCommand(
            Menu::Run, {"restart", "&Reset", Qt::Key_F8, "Start again from the beginning", Icon::Reset},
            posting(&Session::restart));
        loop_ = shell_.addToggle(
            Menu::Run, {"loop", "&Loop", {}, "Play the scenario again when it ends", Icon::Loop},
            [this](bool on) { controller_.post([on](Session& session) { session.setLooping(on); }); });
        stop_ = shell_.addCommand(
            Menu::Run, {"stop", "&Stop", Qt::Key_F9, "End the scenario and go back to the link", Icon::Stop},
            posting(&Session::stopPlaying));
    }

    void rescale() {
        constexpr int widthWithTextInLines = 48;
        const bool hasRoom =
            !shell_.isPresenting() &&
            shell_.centralArea().width() > widthWithTextInLines * bar_->fontMetrics().height();
        for (QToolButton* button : std::as_const(withText_))
            button->setToolButtonStyle(hasRoom ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
        time_->setMinimumWidth(time_->fontMetrics().horizontalAdvance("00:00:00"));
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
        progress_->setMinimumWidth(90);
        progress_->setTracking(false); // Each move to the left would play the scenario again from its start.
        progress_->setSingleStep(SeekSlider::steps / 50);
        connect(progress_, &QSlider::valueChanged, this, [this](int step) {
            controller_.backToLive();
            controller_.post(
                [step](Session& session) { session.stepper().seek(1.0 * step / SeekSlider::steps); });
        });
        QToolButton* pause = buttonFor(pause_);
        QToolButton* step = buttonFor(step_);
        QToolButton* restart = buttonFor(restart_);
        QToolButton* stop = buttonFor(stop_);
        QToolButton* previous = iconButtonFor(previousCaption_);
        QToolButton* next = iconButtonFor(nextCaption_);
        QToolButton* loop = iconButtonFor(loop_);
        withText_ = {pause, step, restart, stop};
        onlyForCaptions_ = {previous, next};
        onlyForScenarios_ = {loop, stop};
        QHBoxLayout* row = rowOf(
            {pause, step, restart, speed_, time_, previous, progress_, next, check_, loop, stop}, progress_);
        row->insertStretch(0);
        row->addStretch();
        row->setAlignment(Qt::AlignVCenter);
        bar_->setLayout(row);
        bar_->hide();
        shell_.centralArea().place(CentralArea::Region::Controls, bar_);
    }

    /// F5 and Shift+F5 mean Run in the debugger, and a presenter's remote sends them. So they start the demo
    /// and the example only if that interrupts nothing of the user's.
    void assignF5() {
        const ScenarioFile* played = controller_.playedFile();
        const bool isBusy = controller_.hasOwnProgram() || (played != nullptr && !played->isDemo());
        const bool continues = isBusy || controller_.status().hasProgram;
        demo_->setShortcut(continues ? QKeySequence() : Qt::Key_F5);
        continue_->setShortcut(continues ? Qt::Key_F5 : QKeySequence());
        continue_->setEnabled(plays() || controller_.status().simulates);
        example_->setShortcut(isBusy ? QKeySequence() : QString("Shift+F5"));
        for (QAction* button : std::as_const(inTopBar_))
            button->setVisible(!continues);
    }

    void apply(const Update& update) {
        const SessionStatus& status = update.status;
        const bool hasTime = plays() || status.simulates;
        const bool hasEnded = status.playback == SessionStatus::Playback::Finished;
        bar_->setVisible(hasTime);
        assignF5();
        const bool hasCaptions = plays() && status.progress.hasCaptions;
        nextCaption_->setEnabled(hasCaptions && !hasEnded);
        previousCaption_->setEnabled(hasCaptions);
        for (QWidget* button : std::as_const(onlyForCaptions_))
            button->setVisible(hasCaptions);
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
        const PlaybackProgress& at = status.progress;
        const std::optional<double> done =
            status.playback == SessionStatus::Playback::Finished ? 1 : at.shareAt(age);
        progress_->setVisible(plays() && done);
        check_->setVisible(at.checkCount > 0);
        check_->setText(QString("Check %1 of %2").arg(at.check + 1).arg(at.checkCount));
        const QSignalBlocker notByHand(progress_);
        if (done && !progress_->isSliderDown())
            progress_->setValue(qRound(*done * SeekSlider::steps));
    }

    QAction* demo_ = nullptr;
    QAction* continue_ = nullptr;
    QAction* nextCaption_ = nullptr;
    QAction* previousCaption_ = nullptr;
    QAction* example_ = nullptr;
    QAction* pause_ = nullptr;
    QAction* step_ = nullptr;
    QAction* restart_ = nullptr;
    QAction* loop_ = nullptr;
    QAction* stop_ = nullptr;
    QWidget* bar_ = new QWidget;
    QComboBox* speed_ = makeCombo("speed", "Speed, as a multiple of real time");
    QLabel* time_ = described(new QLabel, "simulatedTime", "Simulated time since the start");
    SeekSlider* progress_ =
        named(new SeekSlider, "scenarioProgress", "How far the scenario has come. Click or drag to go there");
    QLabel* check_ = described(new QLabel, "playedCheck", "The check that is playing");
    QList<QAction*> inTopBar_;
    QList<QToolButton*> withText_;
    QList<QWidget*> onlyForCaptions_;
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
