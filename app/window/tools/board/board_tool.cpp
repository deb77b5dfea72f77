#include "app/window/tools/board/board_panel.h"
#include "app/window/tools/tool.h"

namespace serialglow {
namespace {

class BoardTool final : public Tool {
public:
    BoardTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        latch_ = shell.addToggle(Menu::None,
                                 {"latch", "Latch", QString("Ctrl+K"),
                                  "One press holds a switch down, and the next press releases it"},
                                 [](bool) {});
        panel_ = new BoardPanel(latch_);
        panel_->hide();
        shell.centralArea().place(CentralArea::Region::Controls, panel_);
        connect(panel_, &BoardPanel::switched, this, [this](int number, bool down) {
            controller_.post([number, down](Session& session) {
                session.withBoard([=](SimulatedTarget& board) { board.press({std::nullopt, number}, down); });
            });
        });
        connect(&controller, &SessionController::updated, this, &BoardTool::apply);
    }

private:
    void apply(const Update& update) {
        panel_->setVisible(update.status.simulates);
        latch_->setEnabled(update.status.simulates);
        panel_->showStatus(update.status.board);
        // A latch that was forgotten must not decide a scenario's verdict.
        if (update.restarted)
            plays() ? panel_->releaseAll() : panel_->repeatHeldSwitches();
    }

    QAction* latch_ = nullptr;
    BoardPanel* panel_ = nullptr;
};

} // namespace

void addBoardTool(Shell& shell, SessionController& controller) {
    new BoardTool(shell, controller);
}

} // namespace serialglow
