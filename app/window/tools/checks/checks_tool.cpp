#include "app/files/text_file.h"
#include "app/window/common/file_prompts.h"
#include "app/window/tools/checks/check_cards.h"
#include "app/window/tools/checks/check_run.h"
#include "app/window/tools/tool.h"

#include <QCheckBox>

namespace serialglow {
namespace {

constexpr auto courseRubric = ":/grading/alarm-clock.scenario";

/// Throws InputError.
ScenarioFile readRubric(const QString& path) {
    try {
        ScenarioFile rubric(path, {}, ScenarioFile::Storage::InMemory);
        if (rubric.info().checks.empty())
            throw InputError("this scenario has no check lines, so it is not a rubric");
        return rubric;
    } catch (const InputError& error) {
        throw InputError(located(path, error));
    }
}

/// Marking does not know what the student has chosen in the window, so neither does a check.
BoardSetup boardOfMarking(const BoardSetup& own) {
    return own.with(
        {{"cpu-hz", BoardSetup().crystalText()}, {"buttons", "A"}, {"bounce", "off"}, {"noise", "off"}});
}

class ChecksTool final : public Tool {
public:
    ChecksTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        check_ = shell.addCommand(
            Menu::Run,
            {"check", "&Check", Qt::Key_F2, "See which points your program would get", Icon::Check},
            [this] { checkAndShow(); });
        checkInBar_ = shell.addToBar(buttonFor(check_));
        play_ = shell.addCommand(
            Menu::Run,
            {"playRubric", "&Watch the rubric", {}, "Play the rubric against your program in real time"},
            [this] { controller_.tryRequest([this] { controller_.play(readRubric(rubricPath())); }); });
        toggle_ = shell.addDock({"showChecks", "Checks", {}, "The points of the last check"}, page_,
                                Qt::RightDockWidgetArea);
        connect(&controller, &SessionController::programChanged, this, &ChecksTool::followProgram);
        connect(&controller, &SessionController::rubricOpened, this, &ChecksTool::useRubric);
        connect(&shell, &Shell::appearanceChanged, list_, &CardList::refresh);
        addControls();
        followProgram();
    }

private:
    void addControls() {
        total_->setFont(inBold(total_->font()));
        remark_->setForegroundRole(QPalette::PlaceholderText);
        rubrics_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        atEverySave_->setChecked(!shell_.preferences().value("check/only-by-hand").toBool());
        auto* heading = new QVBoxLayout;
        heading->setContentsMargins(spacing, 0, spacing, 0);
        heading->addWidget(rubrics_);
        heading->addWidget(atEverySave_);
        heading->addLayout(rowOf({total_, startOrCancel_}, total_));
        heading->addWidget(remark_);
        auto* column = new QVBoxLayout(page_);
        column->setContentsMargins(0, 0, 0, 0);
        column->addLayout(heading);
        column->addWidget(list_, 1);
        page_->setFocusProxy(rubrics_);
        listRubrics();
        connect(rubrics_, &QComboBox::activated, this, [this] {
            const QString listed = rubrics_->currentData().toString();
            const QString path = listed.isEmpty()
                                     ? askForRubric(&shell_.window(), shell_.preferences().recentFolder())
                                     : listed;
            listRubrics();
            if (!path.isEmpty())
                useRubric(path);
        });
        connect(atEverySave_, &QCheckBox::toggled, this,
                [this](bool on) { shell_.preferences().setValue("check/only-by-hand", !on); });
        connect(startOrCancel_, &QToolButton::clicked, this,
                [this] { isRunning() ? forget("The check was cancelled") : start(); });
    }

    QString rubricPath() const {
        const QString chosen = shell_.preferences().value("check/rubric").toString();
        return chosen.isEmpty() ? courseRubric : chosen;
    }

    void listRubrics() {
        rubrics_->clear();
        rubrics_->addItem("The course's alarm clock", courseRubric);
        if (rubricPath() != courseRubric)
            rubrics_->addItem(shortName(rubricPath()), rubricPath());
        rubrics_->setCurrentIndex(rubrics_->count() - 1);
        rubrics_->addItem("Another rubric...");
    }

    void useRubric(const QString& path) {
        controller_.tryRequest([&] {
            readRubric(path);
            shell_.preferences().setValue("check/rubric", QFileInfo(path).absoluteFilePath());
            listRubrics();
            checkAndShow();
        });
    }

    void checkAndShow() {
        shell_.revealDock(*page_);
        start();
    }

    /// Points that are no longer certain are never left in view.
    void forget(const QString& why) {
        run_.reset();
        info_ = {};
        progress_ = {.error = why};
        showProgress();
    }

    void start() {
        const auto* firmware = std::get_if<FirmwareChoice>(&controller_.link());
        hasBeenAsked_ = true;
        if (controller_.failedBuild())
            return forget("The program does not build. Fix the errors under Problems first");
        if (firmware == nullptr || !controller_.hasOwnProgram())
            return forget("Open your program first");
        try {
            const ScenarioFile rubric = readRubric(rubricPath());
            const BoardSetup board = boardOfMarking(firmware->board);
            const std::string crystal = board.with(rubric.info().board).crystalText();
            crystalRemark_ =
                crystal == firmware->board.crystalText()
                    ? ""
                    : "The check uses the rubric's crystal, which is " + toQt(crystal) + ", and not yours.";
            info_ = rubric.info();
            progress_ = {};
            run_.reset();
            run_.emplace(rubric, FirmwareChoice{firmware->path, board}, [this] { takeProgress(); });
            showProgress();
        } catch (const InputError& error) {
            forget(error.what());
        }
    }

    void takeProgress() {
        progress_ = run_.value().progress();
        if (!progress_.error.isEmpty())
            info_ = {};
        showProgress();
        if (progress_.hasEnded)
            controller_.notify({Notice::Topic::Check, "Check: " + total_->text(), Notice::Kind::Info});
    }

    bool isRunning() const { return run_ && !progress_.hasEnded; }

    void followProgram() {
        const bool hasProgram = controller_.hasOwnProgram();
        for (QAction* action : {check_, checkInBar_, play_, toggle_})
            action->setVisible(hasProgram);
        if (!hasProgram) {
            hasBeenAsked_ = false;
            page_->parentWidget()->hide();
        }
        if (hasBeenAsked_ && atEverySave_->isChecked())
            start();
        else
            forget(hasBeenAsked_ ? "The program has changed since the last check" : "");
    }

    void showProgress() {
        Points earned;
        for (const TestResult& result : progress_.results)
            earned += result.earned();
        const bool hasMark = progress_.hasEnded && progress_.error.isEmpty();
        const QString mark = toQt(earned.text() + " of " + info_.points().text());
        total_->setText(hasMark ? mark + " points" + (earned == info_.points() ? ": full marks" : "")
                                : (isRunning() ? "Checking..." : "No points yet"));
        check_->setIconText(hasMark ? "Check: " + mark : (isRunning() ? "Checking..." : "Check"));
        startOrCancel_->setText(isRunning() ? "Cancel" : "Check");
        remark_->setText(info_.checks.empty() ? progress_.error.left(1000).trimmed() : crystalRemark_);
        remark_->setVisible(!remark_->text().isEmpty());
        list_->refresh();
    }

    /// Failed checks come first, so that they are in view on a small screen.
    std::vector<Card> cards() const {
        std::vector<Card> all;
        for (std::size_t index = 0; index < info_.checks.size(); ++index) {
            const TestResult* result = index < progress_.results.size() ? &progress_.results[index] : nullptr;
            Card& card = all.emplace_back(cardOfCheck(info_.checks[index], result));
            card.theme.light = shell_.appearance().light;
            if (result == nullptr || result->replay.empty())
                continue;
            const FailedCheck failed{card.title + ". " + card.explanation.simplified(), result->replay};
            card.button = {"Show me", "Open the debugger at the moment of this failure",
                           [this, failed] { controller_.follow(failed); }};
        }
        std::stable_partition(all.begin(), all.end(),
                              [](const Card& card) { return card.icon == Icon::Error; });
        return all;
    }

    QAction* check_ = nullptr;
    QAction* checkInBar_ = nullptr;
    QAction* play_ = nullptr;
    QAction* toggle_ = nullptr;
    QWidget* page_ = new QWidget;
    QComboBox* rubrics_ = makeCombo("rubric", "Which rubric to check with");
    QCheckBox* atEverySave_ = described(new QCheckBox("Check again at every save"), "checkAtEverySave",
                                        "Run the rubric again whenever you save the program");
    QLabel* total_ = plainLabel("checkTotal", true);
    QLabel* remark_ = plainLabel("checkRemark", true);
    QToolButton* startOrCancel_ = makeButton("startOrCancelCheck", "Check", "Start the check, or cancel it");
    CardList* list_ =
        new CardList("checkList", "Press Check. Each check of the rubric will appear here, with its points.",
                     [this] { return cards(); });
    ScenarioInfo info_;
    CheckRun::Progress progress_;
    QString crystalRemark_;
    bool hasBeenAsked_ = false;
    std::optional<CheckRun> run_;
};

} // namespace

void addChecksTool(Shell& shell, SessionController& controller) {
    new ChecksTool(shell, controller);
}

} // namespace serialglow
