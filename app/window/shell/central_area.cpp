#include "app/window/shell/central_area.h"

#include <QEvent>

#include <algorithm>

namespace serialglow {
namespace {
constexpr int gapBetweenControls = 16;
}

CentralArea::CentralArea() {
    using enum Region;
    setObjectName("centralArea");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 4, 8, 4);
    column->setSpacing(4);
    for (const Region region : {AboveDisplay, Display, Caption, ByteDetail, Welcome, Messages})
        column->addLayout(regions_[region] = new QVBoxLayout, region == Display ? 1 : 0);
    bottom_->addLayout(regions_[Board] = new QHBoxLayout);
    bottom_->addLayout(regions_[Controls] = new QHBoxLayout);
    regions_[Controls]->setSpacing(gapBetweenControls);
    column->addLayout(bottom_);
    // The parts of the central area must fit the available space, and must never widen the window.
    column->setSizeConstraint(QLayout::SetNoConstraint);
    setMinimumSize(200, 100);
    setAutoFillBackground(true);
    setFocusPolicy(Qt::ClickFocus); // A click on the display takes the keys away from a text box.
}

void CentralArea::place(Region region, QWidget* part) {
    regions_.at(region)->addWidget(part);
    if (region == Region::Board || region == Region::Controls)
        connect(this, &CentralArea::rescaled, part,
                [this, part] { part->setFont(isLarge_ ? bodyFont() : QFont()); });
    if (region == Region::Display)
        display_ = part;
}

void CentralArea::setLarge(bool large) {
    isLarge_ = large;
    Q_EMIT rescaled();
}

/// This depends on the window's size and not the central area's, because the docks shrink to make room for
/// these fonts.
QFont CentralArea::headlineFont() const {
    const QSize room = window()->size();
    const int size = isLarge_ ? std::min(room.width() / 46, room.height() / 26)
                              : std::min(room.width() / 70, room.height() / 40);
    QFont headline = font();
    headline.setPixelSize(std::max(size, fontInfo().pixelSize() + 1));
    return headline;
}

QFont CentralArea::bodyFont() const {
    QFont body = font();
    body.setPixelSize(std::max(fontInfo().pixelSize(), headlineFont().pixelSize() * 2 / 3));
    return body;
}

void CentralArea::arrangeControls() {
    const int needed = regions_.at(Region::Board)->minimumSize().width() + gapBetweenControls +
                       regions_.at(Region::Controls)->minimumSize().width() + gapBetweenControls;
    const bool fitsOneRow = needed <= width();
    const auto direction = fitsOneRow ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom;
    if (bottom_->direction() == direction)
        return;
    bottom_->setDirection(direction);
    bottom_->setSpacing(fitsOneRow ? gapBetweenControls : layout()->spacing());
    bottom_->setStretch(1, fitsOneRow ? 1 : 0);
}

bool CentralArea::event(QEvent* event) {
    if (event->type() == QEvent::Resize)
        Q_EMIT rescaled();
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest)
        arrangeControls();
    return QWidget::event(event);
}

} // namespace serialglow

#include "moc_central_area.cpp"
