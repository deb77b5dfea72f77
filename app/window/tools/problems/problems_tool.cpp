#include "app/window/common/banner.h"
#include "app/window/tools/problems/problem_cards.h"
#include "app/window/tools/tool.h"

namespace serialglow {
namespace {

class ProblemsTool final : public Tool {
public:
    ProblemsTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        auto* column = new QVBoxLayout(page_);
        column->setContentsMargins(0, 0, 0, spacing);
        column->addWidget(list_);
        column->addWidget(clear_, 0, Qt::AlignHCenter);
        page_->setFocusProxy(list_);
        // The name is the one under which released settings files store this dock.
        toggle_ = shell.addDock({"showWarnings", "Problems", QString("Ctrl+I"),
                                 "Build errors, mistakes, hints and the display's warnings", Icon::Warning},
                                page_, Qt::RightDockWidgetArea);
        // It has no Dismiss button, because the display would then look healthy.
        buildBanner_ = new Banner("buildFailure", nullptr);
        buildBanner_->setClickHandler([this] { shell_.revealDock(*page_); });
        shell.centralArea().place(CentralArea::Region::AboveDisplay, buildBanner_);
        connect(&shell.centralArea(), &CentralArea::rescaled, this,
                [this] { buildBanner_->setFont(shell_.centralArea().bodyFont()); });
        connect(clear_, &QToolButton::clicked, &controller, &SessionController::clearWarnings);
        connect(&controller, &SessionController::warningsChanged, this, &ProblemsTool::refresh);
        connect(&controller, &SessionController::programChanged, this, &ProblemsTool::showBuild);
        refresh();
    }

private:
    std::size_t count() const { return controller_.warnings().entries().size() + errorCount_; }

    std::vector<Card> cards() const {
        std::vector<Card> all = buildCards_;
        for (const WarningLog::Entry& entry : controller_.warnings().entries()) {
            if (all.size() == mostProblemCards)
                break;
            all.push_back(cardOfWarning(entry.total, controller_.status().board.program.get(), controller_));
            if (!buildCards_.empty() && controller_.status().simulates)
                all.back().title.prepend("In the old program: ");
        }
        if (count() > all.size())
            all.push_back({.icon = Icon::Waiting,
                           .title = QString("%1 more. Fix the ones above first").arg(count() - all.size())});
        return all;
    }

    void showBuild() {
        const auto failed = controller_.failedBuild();
        errorCount_ = failed ? failed->errorCount() : 0;
        buildCards_ = failed ? cardsOfBuild(*failed, controller_) : std::vector<Card>();
        buildBanner_->setMessage(controller_.buildFailureText(), Banner::Tone::Error);
        refresh();
        if (failed)
            shell_.revealDock(*page_);
    }

    void refresh() {
        list_->refresh();
        clear_->setVisible(controller_.warnings().canClear());
        toggle_->setIconText(count() == 0 ? "Problems" : QString("Problems (%1)").arg(count()));
    }

    QWidget* page_ = new QWidget;
    CardList* list_ = new CardList("problemList",
                                   "No problems so far.\n\nWrong bytes, build errors and a program's "
                                   "mistakes will appear here, each with its fix.",
                                   [this] { return cards(); });
    QToolButton* clear_ =
        makeButton("clearWarnings", "Clear", "Remove the warnings. A fault that is still there comes back");
    QAction* toggle_ = nullptr;
    Banner* buildBanner_ = nullptr;
    std::vector<Card> buildCards_;
    std::size_t errorCount_ = 0;
};

} // namespace

void addProblemsTool(Shell& shell, SessionController& controller) {
    new ProblemsTool(shell, controller);
}

} // namespace serialglow
