#include "app/window/common/file_prompts.h"
#include "app/window/tools/tool.h"
#include "app/window/tools/traffic/traffic_panel.h"
#include "app/window/tools/traffic/traffic_scenario.h"

namespace serialglow {
namespace {

class TrafficTool final : public Tool {
public:
    TrafficTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        QAction* save = shell.addCommand(Menu::File,
                                         {"saveTraffic", "&Save traffic as scenario...", QKeySequence::Save,
                                          "Save the traffic as a scenario"},
                                         [this] { controller_.tryRequest([this] { saveRows(); }); });
        save->setIconText("Save");
        panel_ = new TrafficPanel(save);
        shell.addDock(
            {"showTraffic", "Traffic", QString("Ctrl+T"), "Every byte, and what it meant", Icon::Traffic},
            panel_, Qt::BottomDockWidgetArea);
        connect(&controller, &SessionController::updated, this,
                [this](const Update& update) { panel_->apply(update); });
        connect(&controller, &SessionController::pastChanged, this, [this] {
            if (!controller_.past())
                panel_->backToLive();
        });
        connect(panel_, &TrafficPanel::rowChosen, this, &TrafficTool::showRow);
        connect(&shell, &Shell::appearanceChanged, this, &TrafficTool::showWaveform);
        connect(&controller, &SessionController::rowRequested, this, [this](const WarningCount& warning) {
            shell_.revealDock(*panel_);
            if (!panel_->selectWarningAt(warning.latestAt))
                controller_.notify(
                    {Notice::Topic::Request, "Traffic no longer has that row, or its filter hides it"});
        });
        connect(panel_, &TrafficPanel::rewindAsked, this,
                [this](const TrafficRow& row) { controller_.follow(row); });
        connect(panel_, &TrafficPanel::copied, this,
                [this](int rows) { controller_.notifyInfo("Copied " + toQt(counted(rows, "row"))); });
    }

private:
    void showRow(const TrafficRow* row) {
        if (row == nullptr) {
            controller_.backToLive();
        } else {
            const TrafficRows& rows = panel_->rows();
            const auto index =
                std::ranges::lower_bound(rows, row->serial, {}, &TrafficRow::serial) - rows.begin();
            controller_.showPast(*row, commandAround(rows, index));
        }
        showWaveform();
    }

    void showWaveform() {
        const std::optional<TrafficRow>& row = controller_.past();
        panel_->showWaveform(row ? shell_.themeFor(row->settings->spec()) : Theme());
    }

    void saveRows() {
        // Taken first: traffic goes on while the dialog is open.
        const std::string scenario = scenarioOf(panel_->rows());
        if (scenario.empty())
            throw InputError("There is no traffic to save");
        const QString path = askWhereToSave(&shell_.window(), "Save the traffic",
                                            toQt(controller_.settings().spec().id) + ".scenario");
        if (path.isEmpty())
            return;
        controller_.approveOutput(path, OutputKind::Scenario).save(QByteArray::fromStdString(scenario));
        controller_.notifyInfo("Saved the traffic as " + path);
    }

    TrafficPanel* panel_ = nullptr;
};

} // namespace

void addTrafficTool(Shell& shell, SessionController& controller) {
    new TrafficTool(shell, controller);
}

} // namespace serialglow
