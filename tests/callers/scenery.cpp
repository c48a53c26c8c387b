// Mistakes in the shapes that an optimizer changes most. The tests edit this text.
extern "C" {
#include "tests/support/headless.h"
}

#define APART __attribute__((noinline))

namespace gfx {

struct Mirror {
    APART void draw();
};

struct Sky {
    APART void draw();
};

void Mirror::draw()
{
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP); // in the mirror
}

void Sky::draw()
{
    glFlush(); // in the sky
}

namespace {

APART void quad()
{
    glBegin(GL_POINTS); // a draw without q
    glVertex2f(0, 0);
    glEnd();
}

APART void reset()
{
    glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP); // two calls down
}

} // namespace

APART void prepare()
{
    glFlush();
    reset(); // one call down
}

APART void hud()
{
    static const GLubyte white[] = {255, 255, 255, 255};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, white);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_TEXTURE_GEN_Q); // q is enabled
}

APART void speed()
{
    quad(); // for the speed
}

APART void score()
{
    glFlush(); // for the score
}

struct Shape {
    virtual void draw() const = 0;
};

struct Ball : Shape {
    void draw() const override
    {
        glTexGenf(GL_S, GL_EYE_PLANE, 0); // in a virtual function
    }
};

// With one kind of shape, the compiler would guess it.
struct Box : Shape {
    void draw() const override;
};

void Box::draw() const
{
    glFlush();
}

template <typename Number> APART void scale(Number side)
{
    if (side > 1)
        glOrtho(0, 0, 0, 1, 0, 1); // in a template
    else
        glFrustum(0, 1, 0, 1, 1, 2);
}

APART void frame(const Shape *volatile shape, long side)
{
    prepare();       // before all
    Mirror().draw(); // the mirror
    Sky().draw();
    hud();
    speed(); // first speed
    speed(); // second speed
    score();
    shape->draw(); // through a pointer
    scale(side);
}

} // namespace gfx

int main(int argc, char **)
{
    headless_open();
    gfx::Ball ball;
    gfx::frame(&ball, argc + 1);
    return 0;
}
