#include "app/links/pty/pty_port.h"
#include "app/window/common/file_prompts.h"
#include "app/window/common/link_button.h"
#include "app/window/tools/tool.h"
#include "app/window/tools/welcome/newcomer_hint.h"
#include "app/window/tools/welcome/silence_help.h"

#include <QPushButton>

namespace serialglow {
namespace {

constexpr int mostRecentShown = 3;

class WelcomeTool final : public Tool {
public:
    WelcomeTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        addWaysIn();
        hint_->setAlignment(Qt::AlignCenter);
        hint_->setTextInteractionFlags(Qt::TextSelectableByMouse);
        shell.centralArea().place(CentralArea::Region::Welcome, options_);
        shell.centralArea().place(CentralArea::Region::Welcome, hint_);
        shell.centralArea().place(CentralArea::Region::Welcome, silenceHelp_);
        showRecentFiles();
        connect(&controller, &SessionController::updated, this, &WelcomeTool::apply);
        connect(&controller, &SessionController::recentFilesChanged, this, &WelcomeTool::showRecentFiles);
        connect(&controller, &SessionController::linkChosen, this,
                [this](const LinkChoice&, bool isAskedFor) {
                    hasChosen_ = hasChosen_ || isAskedFor;
                    refresh();
                });
        connect(&controller, &SessionController::programChanged, this, &WelcomeTool::refresh);
        connect(&shell, &Shell::presentingChanged, this, &WelcomeTool::refresh);
        connect(&shell.centralArea(), &CentralArea::rescaled, this, [this] {
            options_->setFont(shell_.centralArea().bodyFont());
            hint_->setFont(shell_.centralArea().bodyFont());
            silenceHelp_->setFont(shell_.centralArea().bodyFont());
            for (QPushButton* way : std::as_const(mainWays_))
                way->setMinimumHeight(5 * way->fontMetrics().height() / 2);
        });
    }

private:
    QPushButton* addWay(QBoxLayout& row, const char* name, Icon icon, const QString& text,
                        const QString& purpose) {
        auto* way = described(new QPushButton(iconOf(icon), " " + text), name, purpose);
        row.addWidget(way, 2);
        mainWays_ << way;
        return way;
    }

    void addWaysIn() {
        auto* row = new QHBoxLayout;
        row->setSpacing(2 * spacing);
        row->addStretch(1);
        connect(addWay(*row, "wayProgram", Icon::Open, "Open my program...",
                       "Run an ATmega32 program, from its source or as built"),
                &QPushButton::clicked, this, [this] {
                    if (const QString path =
                            askForProgram(&shell_.window(), shell_.preferences().recentFolder());
                        !path.isEmpty())
                        open(path);
                });
        QPushButton* link = addWay(*row, "wayLink", Icon::Plug, "Connect a board or host",
                                   "Take bytes from hardware or from a program");
        link->setMenu(linkMenu(link));
        connect(addWay(*row, "wayDemo", Icon::Demo, "Watch a demo", "See how this display's protocol works"),
                &QPushButton::clicked, this, [this] {
                    shell_.centralArea().setFocus();
                    controller_.playDemo();
                });
        row->addStretch(1);

        auto* recent = new QHBoxLayout;
        recent->setSpacing(3 * spacing);
        recent->addStretch();
        recent->addWidget(recentTitle_);
        for (int index = 0; QToolButton * &button : recent_) {
            button = new LinkButton(qPrintable(QString("recent%1").arg(index++)));
            connect(button, &QToolButton::clicked, this,
                    [this, &button] { open(button->property("path").toString()); });
            recent->addWidget(button);
        }
        recent->addStretch();
        options_->setObjectName("waysIn");
        auto* column = new QVBoxLayout(options_);
        column->setContentsMargins(0, 0, 0, 0);
        column->setSpacing(spacing);
        column->addLayout(row);
        column->addLayout(recent);
    }

    QMenu* linkMenu(QWidget* parent) {
        const Preferences& preferences = shell_.preferences();
        auto* menu = new QMenu(parent);
        const auto add = [&](const char* name, const QString& text,
                             const std::function<LinkChoice()>& choice) {
            menu->addAction(text, this, [this, choice] { controller_.chooseLink(choice()); })
                ->setObjectName(name);
        };
        // Without a name: opening a port can reset whatever is on it.
        add("waySerial", "A &board, on a serial port", [] { return SerialChoice{}; });
        if (os::hasPtys())
            add("wayPty", "A program, on a &virtual port", [] { return PtyChoice{}; });
        const auto lastChoiceOf = [&preferences](LinkKind::Id id) {
            return [&preferences, &kind = linkKind(id)] { return kind.parse(preferences.lastAddress(kind)); };
        };
        add("wayTcp", "A program, over &TCP", lastChoiceOf(LinkKind::Id::Tcp));
        add("wayRfc2217", "A program, over &RFC 2217", lastChoiceOf(LinkKind::Id::Rfc2217));
        return menu;
    }

    void open(const QString& path) {
        shell_.centralArea().setFocus();
        controller_.openFile(path);
    }

    void showRecentFiles() {
        const QStringList paths = shell_.preferences().recentFiles();
        recentTitle_->setVisible(!paths.isEmpty());
        for (int index = 0; QToolButton * button : recent_) {
            const QString path = paths.value(index++);
            button->setProperty("path", path);
            button->setText(plainEntry(shortName(path)));
            button->setToolTip(plainToolTip(path));
            button->setVisible(!path.isEmpty());
        }
    }

    void apply(const Update& update) {
        if (std::exchange(address_, update.status.link.address) != update.status.link.address ||
            update.restarted)
            awaitsFirstByte_ = true;
        awaitsFirstByte_ = awaitsFirstByte_ && !update.received;
        knowsSwitches_ = knowsSwitches_ || (update.status.board.switchesDown != 0 && !plays());
        hasChosen_ = hasChosen_ || (update.received && !plays());
        refresh();
    }

    void refresh() {
        if (!controller_.view().settings)
            return;
        const SessionStatus& status = controller_.status();
        const bool isQuiet = !plays() && !shell_.isPresenting() && !controller_.failedBuild();
        options_->setVisible(isQuiet && !hasChosen_ && status.link.state != LinkStatus::State::Connected);
        QString hint;
        if (controller_.runsExample() && !knowsSwitches_)
            hint = "Set the time and the alarm with SW0 and SW1. Click them, or hold the keys 0 and 1.";
        else if (awaitsFirstByte_ && status.board.runState == RunState::Runs)
            hint = newcomerHint(controller_.link(), status.link, controller_.settings());
        hint_->setText(hint);
        const bool isSilent = status.link.silence == LinkStatus::Silence::SinceOpening && awaitsFirstByte_;
        silenceHelp_->setPort(status.link.address);
        silenceHelp_->setVisible(isQuiet && isSilent);
        hint_->setVisible(isQuiet && !isSilent && !hint.isEmpty());
    }

    QWidget* options_ = new QWidget;
    QList<QPushButton*> mainWays_;
    QLabel* recentTitle_ = new QLabel("Recent:");
    std::array<QToolButton*, mostRecentShown> recent_{};
    QLabel* hint_ = plainLabel("hint", true);
    SilenceHelp* silenceHelp_ = new SilenceHelp;
    QString address_;
    bool awaitsFirstByte_ = true;
    bool knowsSwitches_ = false;
    bool hasChosen_ = false; // The start screen closes when the user has chosen an option.
};

} // namespace

void addWelcomeTool(Shell& shell, SessionController& controller) {
    new WelcomeTool(shell, controller);
}

} // namespace serialglow
