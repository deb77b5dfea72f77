#pragma once

#include "app/window/common/controls.h"
#include "core/emulator/face.h"
#include "widgets/theme.h"

#include <functional>
#include <memory>

namespace serialglow {

/// One problem or one check. A part that is empty is left out.
struct Card {
    struct Link {
        QString text;
        QString purpose;
        std::function<void()> follow;
    };

    Icon icon = Icon::None; ///< One of the icons from Error to Waiting. It also decides the colour.
    QString title;
    QString figure{}; ///< A count or points, at the right of the title.
    Link place{};
    QString sourceLine{};
    QString explanation{};
    std::shared_ptr<const Face> face{};
    Theme theme{};
    QString adviceTitle{};
    QString advice{};
    Link button{};
};

class CardWidget;

/// A scrolling column of cards. It asks for them only while it is visible.
class CardList final : public SidePage {
public:
    /// `emptyText` says what will appear here.
    CardList(const char* name, const QString& emptyText, std::function<std::vector<Card>()> cards);

    /// Call this when the cards have changed.
    void refresh();

protected:
    void showEvent(QShowEvent* event) override;

private:
    std::function<std::vector<Card>()> cards_;
    QVBoxLayout* column_;
    QLabel* empty_;
    std::vector<CardWidget*> widgets_;
};

} // namespace serialglow
