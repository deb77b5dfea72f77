#include "app/window/tools/debugger/press_list.h"

#include "app/window/common/controls.h"
#include "app/window/controller/traffic_row.h"

#include <QFontDatabase>

namespace serialglow {

PressList::PressList() : empty_(emptyPanelLabel("pressesEmpty", "Each press of a switch will appear here.")) {
    named(this, "presses", "The presses so far. Click one to go to its moment");
    setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    setUniformItemSizes(true);
    (new QVBoxLayout(viewport()))->addWidget(empty_);
}

void PressList::showView(const MachineView& view) {
    if (std::exchange(presses_, pressesOf(view.buttonMoves)) == presses_)
        return;
    clear();
    for (const Presses& each : presses_)
        addItem(ageText(each.at - view.start).chopped(3).rightJustified(9) + " s  " + toQt(each.text()));
    empty_->setVisible(presses_.empty());
    scrollToBottom();
}

} // namespace serialglow
