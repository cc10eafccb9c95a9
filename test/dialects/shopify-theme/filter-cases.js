// Our own inputs. The results follow the forms in Shopify's reference, and the colours were worked out apart from the filters.

export const OPTIONS = {
  assetUrl: "https://cdn.example/t/7/assets",
  assets: { "dot.svg": "<svg/>\n" },
  translations: {
    welcome: "It's {{ name }}",
    welcome_html: "<b>Hi</b> {{name}}",
    cart: {
      items: { one: "{{ count }} item", other: "{{ count }} items" },
      left_html: { zero: "<i>None</i>", one: "<i>One</i>", other: "<i>{{ count }}</i>" },
    },
    date_formats: { day_month: "%-d/%-m" },
  },
};

const image = { src: "//cdn.example/cup.png?v=5", width: 1600, height: 1000, alt: "" };
const preview_image = { src: "/p.jpg" };
const source = (format, mime_type) => ({ format, mime_type, url: `/m.${format}` });
const variants = [300, 400, 700].map((weight) => ({ style: "normal", weight }));
const metafield = (type, value) => ({ type, value });
const paragraph = (...children) => ({ type: "paragraph", children });

export const DATA = {
  image,
  product: { id: 1, title: "Tea & cup", url: "/products/cup", featured_image: image, variants: [{ id: 12 }] },
  focused: { src: "files/a.jpg", aspect_ratio: 2, alt: "A", presentation: { focal_point: { x: 25, y: 60.5 } } },
  line: { title: "Cup", url: "/products/cup", image: "https://cdn.example/l.jpg", featured_image: null },
  collection: { handle: "kitchen", url: "/collections/kitchen" },
  current_tags: ["Oak wood", "Red"],
  routes: { account_register_url: "/fr/account/register" },
  request: { origin: "https://shop.example" },
  cart: {
    items: [
      { product_id: 1, variant_id: 11, quantity: 2 },
      { product: { id: 1 }, variant: { id: 12 }, quantity: 3 },
      { product_id: 1, variant_id: 11, quantity: 4 },
      { product_id: 2, variant_id: 21, quantity: 1 },
    ],
  },
  paginate: {
    current_page: 2,
    previous: { url: "/c?page=1" },
    next: { url: "/c?page=3" },
    parts: [
      { is_link: true, title: 1, url: "/c?page=1" },
      { is_link: false, title: 2 },
      { is_link: false, title: "&hellip;" },
    ],
  },
  per100g: { reference_value: 100, reference_unit: "g" },
  perLitre: { reference_value: 1, reference_unit: "l" },
  youtube: { media_type: "external_video", host: "youtube", external_id: "abc", alt: "Pouring" },
  vimeo: { host: "vimeo", external_id: "42" },
  video: {
    media_type: "video",
    alt: "Steam",
    preview_image,
    sources: [source("mp4", "video/mp4"), source("m3u8", "application/x-mpegURL")],
  },
  model: { media_type: "model", alt: "Pot", preview_image, sources: [source("usdz"), source("glb")] },
  font: { style: "normal", weight: 400, variants: [...variants, { style: "italic", weight: 400 }] },
  color: { red: 47, green: 125, blue: 91, alpha: 0.5 },
  when: "2024-03-05 09:07:00 -0500",
  object: { url: "/a/b", text: "it's <b> \\u0027", list: [1, null] },
  meta: {
    text: metafield("single_line_text_field", "Salt & oil"),
    lines: metafield("multi_line_text_field", "a\nb"),
    list: metafield("list.single_line_text_field", ["Oak", "Ash", "Elm"]),
    objects: metafield("list.metaobject_reference", [{ name: { value: "Oak" } }, { name: { value: "Ash" } }]),
    weight: metafield("weight", { value: 1.256, unit: "kg" }),
    date: metafield("date", "2024-03-05"),
    money: metafield("money", 250),
    url: metafield("url", "https://example.com/care"),
    page: metafield("page_reference", { title: "Care", url: "/pages/care" }),
    json: metafield("json", { a: "</script>" }),
    file: metafield("file_reference", { src: "/f.png" }),
    rich: metafield("rich_text_field", {
      type: "root",
      children: [
        { type: "heading", level: 2, children: [{ type: "text", value: "A<" }] },
        paragraph({ type: "text", value: "b", bold: true }),
      ],
    }),
  },
};

const cup = (query) => `//cdn.example/cup.png?${query.replaceAll("&", "&amp;")}`;
const wide = (width) => cup(`v=5&width=${width}`);
const srcset = (...widths) => widths.map((width) => `${wide(width)} ${width}w`).join(", ");
const FRAME =
  '<iframe frameborder="0" allow="accelerometer; autoplay; encrypted-media; gyroscope; picture-in-picture" allowfullscreen="allowfullscreen"';
const PLAYER =
  "controls=1&amp;enablejsapi=1&amp;modestbranding=1&amp;origin=https%3A%2F%2Fshop.example&amp;playsinline=1&amp;rel=0";

/** Each is `[markup, output]`. */
export const CASES = [
  ["'welcome' | t: name: '<Jo>'", "It&#39;s &lt;Jo&gt;"],
  ["'welcome_html' | translate: name: '<i>$&</i>'", "<b>Hi</b> <i>$&</i>"],
  ["'welcome' | t", "It&#39;s {{ name }}"],
  ["'welcome' | t: name: nothing", "It&#39;s "],
  ["'cart.items' | t: count: 1", "1 item"],
  ["'cart.items' | t: count: 0", "0 items"],
  ["'cart.items' | t: count: '1'", "1 item"],
  ["'cart.left_html' | t: count: 0", "<i>None</i>"],
  ["'cart.left_html' | t: count: 9", "<i>9</i>"],
  ["'cart.<nope>' | t", "Translation missing: en.cart.&lt;nope&gt;"],
  ["'welcome.length' | t", "Translation missing: en.welcome.length"],
  ["'constructor' | t", "Translation missing: en.constructor"],

  ["123456 | money", "$1,234.56"],
  ["5 | money", "$0.05"],
  ["-250 | money", "$-2.50"],
  ["'1999' | money", "$19.99"],
  ["1999 | times: 0.85 | money", "$16.99"],
  ["nothing | money", ""],
  ["700 | money_with_currency", "$7.00 USD"],
  ["123400 | money_without_currency", "1,234.00"],
  ["123400 | money_without_trailing_zeros", "$1,234"],
  ["1230 | money_without_trailing_zeros", "$12.30"],
  ["123400 | money_amount", "1234.0"],
  ["1205 | money_amount", "12.05"],
  ["350 | unit_price_with_measurement: per100g", "$3.50/100g"],
  ["350 | money_with_currency | unit_price_with_measurement: perLitre", "$3.50 USD/l"],
  ["1500 | weight_with_unit", "1.5 kg"],
  ["750 | weight_with_unit: 'g'", "750 g"],
  ["907 | weight_with_unit: 'lb'", "2.0 lb"],

  ["'a b.css' | asset_url", "https://cdn.example/t/7/assets/a%20b.css"],
  ["'logo.png' | asset_img_url", "https://cdn.example/t/7/assets/logo_small.png"],
  ["'logo.png' | asset_img_url: '90x'", "https://cdn.example/t/7/assets/logo_90x.png"],
  ["'dot.svg' | inline_asset_content", "<svg/>\n"],
  ["'/a.js?x&y' | script_tag", '<script src="/a.js?x&amp;y" type="text/javascript"></script>'],
  ["'/a.css' | stylesheet_tag: preload: true", '<link href="/a.css" rel="stylesheet" type="text/css" media="all" />'],
  [
    "'/a.css' | stylesheet_tag: media: 'print'",
    '<link href="/a.css" rel="stylesheet" type="text/css" media="print" />',
  ],
  [
    "'/a.woff2' | preload_tag: type: 'font/woff2', as: 'font'",
    '<link href="/a.woff2" as="font" type="font/woff2" rel="preload">',
  ],

  ["image | image_url: width: 320", "//cdn.example/cup.png?v=5&width=320"],
  ["product | image_url: height: 90, format: 'pjpg'", "//cdn.example/cup.png?format=pjpg&height=90&v=5"],
  ["image | image_url: width: 8, height: 9, crop: 'top'", "//cdn.example/cup.png?crop=top&height=9&v=5&width=8"],
  ["image | image_url: width: 8, height: 9", "//cdn.example/cup.png?crop=center&height=9&v=5&width=8"],
  [
    "image.src | image_url: width: 8, height: 9, pad_color: 'fff'",
    "//cdn.example/cup.png?height=9&pad_color=fff&v=5&width=8",
  ],
  ["line | image_url: width: 60", "https://cdn.example/l.jpg?width=60"],
  ["focused | image_url", "/cdn/shop/files/a.jpg"],
  [
    "product | image_url: width: 240 | image_tag",
    `<img src="${wide(240)}" alt="Tea &amp; cup" srcset="${srcset(240)}" width="240" height="150">`,
  ],
  [
    "image | image_url: width: 1000 | image_tag",
    `<img src="${wide(1000)}" alt="" srcset="${srcset(352, 832)}" width="1000" height="625">`,
  ],
  [
    "image | image_url: width: 500 | image_tag: width: 120",
    `<img src="${wide(500)}" alt="" srcset="${srcset(120, 352)}" width="120">`,
  ],
  ["image | image_url: width: 500 | image_tag: height: nil, srcset: nil", `<img src="${wide(500)}" alt="">`],
  [
    `image | image_url: width: 400 | image_tag: class: 'a"b', widths: '100, 300, 900', preload: true, loading: 'lazy', alt: 'C', data-id: nothing`,
    `<img src="${wide(400)}" alt="C" srcset="${srcset(100, 300)}" width="400" height="250" loading="lazy" class="a&quot;b">`,
  ],
  [
    "image | image_url: width: 200, height: 100, crop: 'top' | image_tag: widths: '50'",
    `<img src="${cup("crop=top&height=100&v=5&width=200")}" alt="" srcset="${cup("crop=top&height=25&v=5&width=50")} 50w" width="200" height="100">`,
  ],
  [
    "focused | image_url: height: 40 | image_tag: srcset: nil",
    '<img src="/cdn/shop/files/a.jpg?height=40" alt="A" width="80" height="40" style="object-position:25.0% 60.5%;">',
  ],
  ["product | img_url", "//cdn.example/cup_small.png?v=5"],
  ["image | img_url: 'master'", "//cdn.example/cup.png?v=5"],
  ["image | img_url: '90x60', crop: 'top', scale: 2", "//cdn.example/cup_90x60_crop_top@2x.png?v=5"],
  ["line | img_url: 'x60', format: 'pjpg'", "https://cdn.example/l_x60.progressive.jpg"],
  ["image | product_img_url: 'large'", "//cdn.example/cup_large.png?v=5"],
  ["image | collection_img_url: 'icon'", "//cdn.example/cup_icon.png?v=5"],
  ["'articles/a.jpg' | article_img_url", "/cdn/shop/articles/a_small.jpg"],
  ["'/a.png' | img_tag", '<img src="/a.png" alt="" />'],
  ["product | img_tag: 'Cup', 'round', '40x'", '<img src="//cdn.example/cup_40x.png?v=5" alt="Cup" class="round" />'],

  [
    "vimeo | external_video_url: loop: 1",
    "https://player.vimeo.com/video/42?byline=0&controls=1&loop=1&playsinline=1&title=0",
  ],
  [
    "youtube | external_video_url: autoplay: 1 | external_video_tag: class: 'v'",
    `${FRAME} class="v" src="https://www.youtube.com/embed/abc?autoplay=1&amp;${PLAYER}" title="Pouring"></iframe>`,
  ],
  ["youtube | media_tag", `${FRAME} src="https://www.youtube.com/embed/abc?${PLAYER}" title="Pouring"></iframe>`],
  [
    "video | video_tag: loop: true, muted: false, image_size: '80x'",
    '<video playsinline="playsinline" loop="loop" preload="metadata" aria-label="Steam" poster="/p_80x.jpg"><source src="/m.mp4" type="video/mp4"><img src="/p_80x.jpg"></video>',
  ],
  [
    "video | media_tag",
    '<video playsinline="playsinline" controls="controls" preload="metadata" aria-label="Steam" poster="/p_small.jpg"><source src="/m.m3u8" type="application/x-mpegURL"><source src="/m.mp4" type="video/mp4"><img src="/p_small.jpg"></video>',
  ],
  [
    "model | model_viewer_tag: reveal: 'manual'",
    '<model-viewer reveal="manual" src="/m.glb" camera-controls="true" style="--poster-color: transparent;" data-shopify-feature="1.12" alt="Pot" poster="/p_small.jpg"></model-viewer>',
  ],
  ["font | font_modify: 'weight', 'bold' | json", '{"style":"normal","weight":700}'],
  ["font | font_modify: 'weight', '-100' | json", '{"style":"normal","weight":300}'],
  ["font | font_modify: 'weight', 'lighter' | json", '{"style":"normal","weight":300}'],
  ["font | font_modify: 'style', 'italic' | json", '{"style":"italic","weight":400}'],
  ["font | font_modify: 'weight', '900' | json", "null"],

  ["'#2F7D5B' | color_to_rgb", "rgb(47, 125, 91)"],
  ["'#2f7d5b' | color_to_hsl", "hsl(154, 45%, 34%)"],
  ["color | color_to_hsl", "hsla(154, 45%, 34%, 0.5)"],
  ["'rgba(47, 125, 91, 0.2)' | color_to_hex", "#2f7d5b"],
  ["'hsl(240 100% 50%)' | color_to_hex", "#0000ff"],
  ["'oklch(62.8% 0.2577 29.23)' | color_to_hex", "#ff0000"],
  ["'#f00' | color_to_oklch", "oklch(63% 0.26 29 / 1.0)"],
  ["'#2f7d5b' | color_lighten: 20", "#53bf90"],
  ["'#2f7d5b' | color_lighten: 90", "#ffffff"],
  ["'#2f7d5b' | color_darken: 10", "#215840"],
  ["'rgb(47, 125, 91)' | color_darken: 10", "rgb(33, 88, 64)"],
  ["'#2f7d5b' | color_saturate: 25", "#1a935e"],
  ["'#2f7d5b' | color_desaturate: 25", "#456858"],
  ["'#2f7d5b' | color_modify: 'hue', 10", "#7d3c2f"],
  ["'#2f7d5b' | color_modify: 'blue', 300", "#2f7dff"],
  ["'#2f7d5b' | color_modify: 'alpha', 0.4", "rgba(47, 125, 91, 0.4)"],
  ["'#2f7d5b' | color_extract: 'green'", "125"],
  ["'#2f7d5b' | color_extract: 'hue'", "154"],
  ["'#2f7d5b' | color_extract: 'alpha'", "1.0"],
  ["'#f00' | color_mix: '#00f', 25", "#4000bf"],
  ["'rgba(0, 0, 0, 0.5)' | color_mix: '#fff', 50", "rgba(128, 128, 128, 0.75)"],
  ["'#2f7d5b' | color_brightness", "97.8"],
  ["'#2f7d5b' | brightness_difference: '#fff'", "157"],
  ["'#2f7d5b' | color_difference: '#fff'", "502"],
  ["'#000' | color_contrast: '#fff'", "21.0"],
  ["'#fff' | color_contrast: '#777'", "4.5"],
  ["'#28f' | hex_to_rgba", "rgba(34,136,255,1)"],
  ["'#2f7d5b' | hex_to_rgba: 0.25", "rgba(47,125,91,0.25)"],
  ["'' | color_darken: 5 | default: 'none'", "none"],

  ["'<b>Care</b>' | link_to: '/care?a&b'", '<a href="/care?a&amp;b" title=""><b>Care</b></a>'],
  ["'Out' | link_to: 'https://example.com', 'Go'", '<a href="https://example.com" title="Go" rel="nofollow">Out</a>'],
  ["'In' | link_to: '/in', class: 'x'", '<a class="x" href="/in">In</a>'],
  ["'Pots & pans' | url_for_type", "/collections/types?q=Pots%20%26%20pans"],
  [`"Jo's" | url_for_vendor`, "/collections/vendors?q=Jo%27s"],
  ["'Pots' | link_to_type: class: 'x'", '<a class="x" href="/collections/types?q=Pots" title="Pots">Pots</a>'],
  [`"Jo's" | link_to_vendor`, `<a href="/collections/vendors?q=Jo%27s" title="Jo&#39;s">Jo's</a>`],
  ["collection.url | sort_by: 'manual'", "/collections/kitchen?sort_by=manual"],
  ["'/c?sort_by=a&q=b#top' | sort_by: 'manual'", "/c?q=b&sort_by=manual#top"],
  ["product.url | within: collection", "/collections/kitchen/products/cup"],
  ["'/fr/products/cup' | within: collection", "/fr/collections/kitchen/products/cup"],
  ["product.url | within: nothing", "/products/cup"],
  ["'In' | customer_login_link", '<a href="/account/login" id="customer_login_link">In</a>'],
  ["'Out' | customer_logout_link", '<a href="/account/logout" id="customer_logout_link">Out</a>'],
  ["'Join' | customer_register_link", '<a href="/fr/account/register" id="customer_register_link">Join</a>'],
  [
    "'x' | link_to_tag: 'Ash wood'",
    '<a href="/collections/kitchen/ash-wood" title="Show products matching tag Ash wood">x</a>',
  ],
  [
    "'x' | link_to_add_tag: 'Big'",
    '<a href="/collections/kitchen/oak-wood+red+big" title="Narrow selection to products matching tag Big">x</a>',
  ],
  ["'x' | link_to_remove_tag: 'Red'", '<a href="/collections/kitchen/oak-wood" title="Remove tag Red">x</a>'],
  ["'Red' | highlight_active_tag", '<span class="active">Red</span>'],
  ["'Blue' | highlight_active_tag", "Blue"],
  [
    "paginate | default_pagination: next: 'On', anchor: 'top'",
    '<span class="prev"><a href="/c?page=1#top" title="">&laquo; Previous</a></span> <span class="page"><a href="/c?page=1#top" title="">1</a></span> <span class="page current">2</span> <span class="deco">&hellip;</span> <span class="next"><a href="/c?page=3#top" title="">On</a></span>',
  ],

  ["'tea-pot_lid' | camelize", "TeaPotLid"],
  ["'tea pot' | camelcase", "TeaPot"],
  ["'100% Café & Tea!' | handleize", "100-cafe-tea"],
  ["'Tea pot' | handle", "tea-pot"],
  ["1 | pluralize: 'cup', 'cups'", "cup"],
  ["0 | pluralize: 'cup', 'cups'", "cups"],
  ["'<a> é & b/c' | url_escape", "%3Ca%3E%20%C3%A9%20&%20b/c"],
  ["'<a> & b/c' | url_param_escape", "%3Ca%3E%20%26%20b/c"],
  [
    `'<i class="amp">Amp</i> &amp; lamp' | highlight: 'amp'`,
    '<i class="amp"><strong class="highlight">Amp</strong></i> &amp; l<strong class="highlight">amp</strong>',
  ],
  ["'a.c abc' | highlight: '.'", 'a<strong class="highlight">.</strong>c abc'],
  ["object | json", String.raw`{"url":"\/a\/b","text":"it's \u003cb\u003e \\u0027","list":[1,null]}`],
  ["nothing | json", "null"],
  ["'pot' | md5", "ecbfde1394f2dfe02d50081d8a35dba6"],
  ["'pot' | sha1", "cb79bd0ce2a8c435a9bbeddc9ef6c8bc7c3c4b43"],
  ["'pot' | sha256", "74a51c3ce9ff025523588c1c1de1cda985cf96fc868aafb675639d15c13edb82"],
  ["'pot' | hmac_sha1: 'key'", "5d1cececde21f49305356f361b41401c6a71b0a9"],
  ["'pot' | hmac_sha256: 'key'", "79833ec7181e29f9badc1712135917106abd3d5b389e34b98a4d09c5a905b6e8"],
  ["nothing | blake3", "af1349b9f5f9a1a6a0404dea36dcc9499bcb25c9adc112b7cc9a93cae41f3262"],

  ["when | date: '%H:%M'", "09:07"],
  ["when | date: format: 'abbreviated_date'", "Mar 5, 2024"],
  ["when | date: format: 'day_month'", "5/3"],
  ["when | time_tag: '%B %d'", '<time datetime="2024-03-05T14:07:00Z">March 05</time>'],
  ["when | time_tag: format: 'date', datetime: '%F'", '<time datetime="2024-03-05">March 5, 2024</time>'],

  ["cart | item_count_for_variant: 11", "6"],
  ["cart | item_count_for_variant: 99", "0"],
  ["cart | line_items_for: product | sum: 'quantity'", "9"],
  ["cart | line_items_for: product.variants.first | sum: 'quantity'", "3"],

  ["meta.text | metafield_tag", '<span class="metafield-single_line_text_field">Salt &amp; oil</span>'],
  ["meta.lines | metafield_tag", '<span class="metafield-multi_line_text_field">a<br />\nb</span>'],
  ["meta.date | metafield_tag", '<time datetime="2024-03-05" class="metafield-date">March 5, 2024</time>'],
  ["meta.money | metafield_tag", '<span class="metafield-money">$2.50 USD</span>'],
  ["meta.url | metafield_tag", '<a href="https://example.com/care" class="metafield-url">example.com/care</a>'],
  ["meta.page | metafield_tag", '<a href="/pages/care" class="metafield-page_reference">Care</a>'],
  ["meta.file | metafield_tag", '<img src="/f.png" loading="lazy" class="metafield-file_reference">'],
  [
    "meta.json | metafield_tag",
    String.raw`<script type="application/json" class="metafield-json">{"a":"\u003c\/script\u003e"}</script>`,
  ],
  ["meta.rich | metafield_tag", '<div class="metafield-rich_text_field"><h2>A&lt;</h2><p><strong>b</strong></p></div>'],
  [
    "meta.weight | metafield_tag",
    '<span class="metafield-weight"><span class="metafield-weight_value">1.26 </span><span class="metafield-weight_unit">kg</span></span>',
  ],
  [
    "meta.objects | metafield_tag: field: 'name', list_format: 'ordered'",
    '<ol class="metafield-single_line_text_field-array"><li class="metafield-single_line_text_field">Oak</li><li class="metafield-single_line_text_field">Ash</li></ol>',
  ],
  ["meta.list | metafield_text", "Oak, Ash, and Elm"],
  ["meta.objects | metafield_text: field: 'name'", "Oak and Ash"],
  ["meta.weight | metafield_text", "1.26 kg"],
  ["meta.rich | metafield_text", "A<\nb"],
  ["meta.nothing | metafield_text", ""],
];

/** Each is `[markup, message]`. */
export const FAULTS = [
  ["nothing | image_url: width: 9", /expected an image.*nil/],
  ["collection | img_url", /an object without one/],
  ["image | image_url: width: 6000", /width must be from 1 to 5760/],
  ["'nope.svg' | inline_asset_content", /no asset "nope.svg"/],
  ["'/a.js' | preload_tag", /needs "as"/],
  ["'#fff' | color_extract: 'gloss'", /has no "gloss"/],
  ["when | date: format: 'stardate'", /no date format "stardate"/],
  ["1 | weight_with_unit: 'stone'", /g, kg, oz or lb/],
  ["'shopify.checkout.general.cart' | t", /Shopify's own texts/],
  ["image | video_tag", /source in the format/],
  ["'text' | metafield_tag", /expected a metafield/],
];
