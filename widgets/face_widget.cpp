#include "widgets/face_widget.h"

#include "core/emulator/face_text.h"

#include <QElapsedTimer>
#include <QMouseEvent>
#include <QPainter>
#include <QtMath>

#include <utility>

namespace serialglow {

FaceWidget::FaceWidget(QWidget* parent) : QWidget(parent) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    releaseBackdrop_.setSingleShot(true);
    releaseBackdrop_.callOnTimeout([this] { backdrop_ = {}; });
}

void FaceWidget::setFace(std::shared_ptr<const Face> face) {
    if (face == face_)
        return;
    if (!sameShape(*face, *face_))
        laidOutFor_ = {};
    updateChangesSince(*std::exchange(face_, std::move(face)));
    QStringList rows;
    for (const std::string& row : readFace(*face_))
        rows << QString::fromStdString(row);
    setAccessibleName(rows.join('\n'));
    setAccessibleDescription(QString::fromStdString(summariseFace(*face_)));
}

/// On a small machine a reply can queue behind painting and the display server, so both get little to do.
void FaceWidget::updateChangesSince(const Face& before) {
    if (laidOutFor_ != sizeInPixels()) {
        update();
        return;
    }
    const QRectF pixels = changedSince(before);
    const qreal ratio = devicePixelRatioF();
    // One more on each side: at a fractional ratio the widget does not start on a whole pixel.
    if (!pixels.isEmpty())
        update(
            QRectF(pixels.topLeft() / ratio, pixels.size() / ratio).toAlignedRect().adjusted(-1, -1, 1, 1));
}

QSize FaceWidget::sizeInPixels() const {
    return {qCeil(width() * devicePixelRatioF()), qCeil(height() * devicePixelRatioF())};
}

void FaceWidget::setTheme(const Theme& theme) {
    if (theme == theme_)
        return;
    theme_ = theme;
    laidOutFor_ = {};
    update();
}

void FaceWidget::setMark(std::optional<FacePosition> mark) {
    if (std::exchange(mark_, mark) != mark)
        update();
}

void FaceWidget::setElementHandler(ElementHandler handler) {
    onElement_ = std::move(handler);
    setMouseTracking(onElement_ != nullptr);
    unsetCursor();
}

std::optional<FaceElement> FaceWidget::elementAt(QPointF position) {
    prepare();
    return elementAtPixel(position * devicePixelRatioF());
}

void FaceWidget::mouseMoveEvent(QMouseEvent* event) {
    const bool isOnElement = onElement_ && elementAt(event->position());
    isOnElement ? setCursor(Qt::PointingHandCursor) : unsetCursor();
}

void FaceWidget::mousePressEvent(QMouseEvent* event) {
    const std::optional<FaceElement> element =
        onElement_ && event->button() == Qt::LeftButton ? elementAt(event->position()) : std::nullopt;
    element ? onElement_(*element) : QWidget::mousePressEvent(event);
}

void FaceWidget::prepare() {
    const QSize pixels = sizeInPixels();
    if (pixels.isEmpty() || std::exchange(laidOutFor_, pixels) == pixels)
        return;
    layOut(pixels);
    backdrop_ = {};
}

/// The backdrop takes megabytes, so it is kept only while repaints follow each other so fast that painting it
/// each time would take noticeable time.
void FaceWidget::drawBackdrop(QPainter& painter) {
    constexpr int keptForPaintTimes = 25;
    if (backdrop_.isNull()) {
        QElapsedTimer stopwatch;
        stopwatch.start();
        backdrop_ = QPixmap(laidOutFor_);
        backdrop_.fill(theme_.ground());
        QPainter onBackdrop(&backdrop_);
        onBackdrop.setRenderHint(QPainter::Antialiasing);
        paintBackdrop(onBackdrop);
        releaseBackdrop_.setInterval(keptForPaintTimes * (static_cast<int>(stopwatch.elapsed()) + 1));
    }
    painter.drawPixmap(0, 0, backdrop_);
    releaseBackdrop_.start();
}

void FaceWidget::paintPicture(QPainter& painter, QSize size) {
    laidOutFor_ = {};
    layOut(size);
    painter.setRenderHint(QPainter::Antialiasing);
    paintBackdrop(painter);
    paintLitAsShapes(painter);
}

void FaceWidget::paintEvent(QPaintEvent* /*event*/) {
    prepare();
    QPainter painter(this);
    painter.scale(1 / devicePixelRatioF(), 1 / devicePixelRatioF());
    drawBackdrop(painter);
    paintLit(painter);
    if (!mark_)
        return;
    painter.setRenderHint(QPainter::Antialiasing);
    for (const QRectF& outline : outlinesOf(*mark_)) {
        const qreal thickness = std::max(2.5 * devicePixelRatioF(), outline.height() / 50);
        painter.setPen(QPen(face_->lcd ? QColor(0xE0007A) : theme_.mark(), thickness));
        painter.drawRoundedRect(outline, outline.width() / 10, outline.width() / 10);
    }
}

} // namespace serialglow
