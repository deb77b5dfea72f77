#pragma once

#include "widgets/face_widget.h"

namespace serialglow {

/// Paints a terminal's text, and takes the keys that the user types.
class TerminalWidget final : public FaceWidget {
public:
    explicit TerminalWidget(QWidget* parent = nullptr);

    /// The handler gets what was typed or pasted. Enter is a carriage return.
    void setTypingHandler(std::function<void(const QByteArray&)> handler) { onTyped_ = std::move(handler); }

protected:
    bool sameShape(const Face& a, const Face& b) const override { return a.terminal && b.terminal; }
    QRect changedSince(const Face& before) const override;
    void layOut(QSize pixels) override;
    void paintBackdrop(QPainter& painter) override;
    void paintLit(QPainter& painter) override;
    QList<QRectF> outlinesOf(FacePosition place) const override { return {cellRect(place.index)}; }
    std::optional<FaceElement> elementAtPixel(QPointF pixel) const override;

    bool event(QEvent* event) override;

private:
    QRect cellRect(int cell) const;

    std::function<void(const QByteArray&)> onTyped_;
    QFont font_;
    int columns_ = 1;
    QSize cell_{1, 1};
    QRect textArea_;
};

} // namespace serialglow
