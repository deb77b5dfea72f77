#pragma once

#include "core/emulator/face.h"
#include "widgets/theme.h"

#include <QPixmap>
#include <QTimer>
#include <QWidget>

#include <functional>
#include <memory>

namespace serialglow {

/// The base class of the segment and LCD widgets. Everything that never lights up is painted into a
/// backdrop. A repaint copies the backdrop and paints the lit parts, only where they changed. Subclasses work
/// in device pixels, which keeps edges sharp on HiDPI screens.
class FaceWidget : public QWidget {
public:
    explicit FaceWidget(QWidget* parent = nullptr);

    void setFace(std::shared_ptr<const Face> face);
    void setTheme(const Theme& theme);
    /// Outlines a digit or cell.
    void setMark(std::optional<FacePosition> mark);

    using ElementHandler = std::function<void(const FaceElement&)>;
    /// While there is a handler, each digit, colon, lamp and cell can be clicked.
    void setElementHandler(ElementHandler handler);
    std::optional<FaceElement> elementAt(QPointF position);

    /// Paints the face without its ground, and without bitmaps, so that a PDF stays sharp at any size.
    void paintPicture(QPainter& painter, QSize size);

    QSize minimumSizeHint() const override { return {120, 60}; }

protected:
    const Face& face() const { return *face_; }
    const Theme& theme() const { return theme_; }
    /// Brings the subclass's layout up to date.
    void prepare();

    /// Whether the backdrop of one face also serves the other.
    virtual bool sameShape(const Face& a, const Face& b) const = 0;
    /// The rectangle around everything that looks different in `before`, which has the same shape.
    virtual QRect changedSince(const Face& before) const = 0;
    virtual void layOut(QSize pixels) = 0;
    virtual void paintBackdrop(QPainter& painter) = 0;
    virtual void paintLit(QPainter& painter) = 0;
    virtual void paintLitAsShapes(QPainter& painter) { paintLit(painter); }
    virtual QList<QRectF> outlinesOf(FacePosition place) const = 0;
    virtual std::optional<FaceElement> elementAtPixel(QPointF pixel) const = 0;

    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    QSize sizeInPixels() const;
    void drawBackdrop(QPainter& painter);
    void updateChangesSince(const Face& before);

    std::shared_ptr<const Face> face_ = std::make_shared<const Face>();
    Theme theme_;
    std::optional<FacePosition> mark_;
    ElementHandler onElement_;
    QSize laidOutFor_; // In pixels. Invalid while the layout is out of date.
    QPixmap backdrop_;
    QTimer releaseBackdrop_;
};

} // namespace serialglow
