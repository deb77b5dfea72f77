#include "widgets/face_view.h"

#include <cmath>

namespace serialglow {

FaceView::FaceView(QWidget* parent) : QStackedWidget(parent) {
    for (FaceWidget* widget : all_)
        addWidget(widget);
}

void FaceView::setFace(const std::shared_ptr<const Face>& face) {
    FaceWidget* widget =
        face->terminal ? terminal_ : (face->lcd ? static_cast<FaceWidget*>(lcd_) : segments_);
    widget->setFace(face);
    setCurrentWidget(widget);
}

void FaceView::setTheme(const Theme& theme) {
    for (FaceWidget* widget : all_)
        widget->setTheme(theme);
}

void FaceView::setMark(std::optional<FacePosition> mark) {
    for (FaceWidget* widget : all_)
        widget->setMark(mark);
}

void FaceView::setElementHandler(const FaceWidget::ElementHandler& handler) {
    segments_->setElementHandler(handler);
    lcd_->setElementHandler(handler);
}

QImage renderFace(const Face& face, const Theme& theme) {
    constexpr int width = 1280;
    constexpr int margin = 24;
    int height = 0;
    if (face.terminal) {
        height = width * 5 / 8;
    } else if (face.lcd) {
        height = width * (face.lcd->rows * 9 + 14) / (face.lcd->columns * 6 + 14) + margin;
    } else {
        // As high as the panels come out on a wide screen.
        constexpr int tallest = 800;
        QRectF used;
        for (const QRectF& housing : SegmentLayout(face, {width, tallest}).housings)
            used |= housing;
        height = std::min(tallest, static_cast<int>(std::ceil(used.height() * 1.05)) + 2 * margin);
    }
    FaceView view;
    view.setTheme(theme);
    view.setFace(std::make_shared<const Face>(face));
    view.resize(width, height);
    return view.grab().toImage();
}

void paintFace(QPainter& painter, QSize size, const Face& face, const Theme& theme) {
    FaceView view;
    view.setTheme(theme);
    view.setFace(std::make_shared<const Face>(face));
    static_cast<FaceWidget*>(view.currentWidget())->paintPicture(painter, size);
}

} // namespace serialglow
