//! Every value that the engine can give: its name, label, symbols, and what it means.

use crate::catalogue::{Amount, Family, Procedure};
use crate::units::Quantity;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    Drive,
    Service,
    Section,
    Diameters,
    Length,
    Count,
    Tension,
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    Result,
}

impl Step {
    #[cfg(feature = "cli")]
    pub const ALL: [Self; 8] = [
        Self::Drive,
        Self::Service,
        Self::Section,
        Self::Diameters,
        Self::Length,
        Self::Count,
        Self::Tension,
        Self::Result,
    ];

    pub fn name(self, family: Family) -> &'static str {
        match (self, family) {
            (Self::Drive, _) => "Drive",
            (Self::Service, _) => "Service factor",
            (Self::Section, _) => "Section",
            (Self::Diameters, _) => "Diameters",
            (Self::Length, _) => "Length",
            (Self::Count, Family::V) => "Belts",
            (Self::Count, Family::Ribbed) => "Ribs",
            (Self::Count, Family::Timing) => "Width",
            (Self::Tension, _) => "Tension",
            (Self::Result, _) => "Result",
        }
    }

    /// A name that is short enough for the line that names all steps.
    #[cfg(feature = "cli")]
    pub fn short_name(self, family: Family) -> &'static str {
        if self == Self::Service {
            "Service"
        } else {
            self.name(family)
        }
    }
}

/// Where a value appears, besides the full calculation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Visibility {
    Nowhere,
    Json,
    /// In JSON, and in a register's results after `line`, so that no older column moves.
    Later,
    /// In JSON, and in a register's results after the user's own columns.
    Latest,
    Sidebar,
    Both,
}

macro_rules! keys {
    ($($step:ident {$(
        $key:ident $name:literal $label:literal $symbols:literal $quantity:ident $shown:ident
            $meaning:literal;
    )*})*) => {
        /// The values of a calculation, in the order of the procedure.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Key { $($($key,)*)* }

        impl Key {
            pub const ALL: &[Self] = &[$($(Self::$key,)*)*];

            pub fn step(self) -> Step {
                match self { $($(Self::$key => Step::$step,)*)* }
            }

            pub fn name(self) -> &'static str {
                match self { $($(Self::$key => $name,)*)* }
            }

            #[cfg(feature = "cli")]
            fn labels(self) -> &'static str {
                match self { $($(Self::$key => $label,)*)* }
            }

            fn symbols(self) -> &'static str {
                match self { $($(Self::$key => $symbols,)*)* }
            }

            pub fn quantity(self) -> Quantity {
                match self { $($(Self::$key => Quantity::$quantity,)*)* }
            }

            fn shown(self) -> Visibility {
                match self { $($(Self::$key => Visibility::$shown,)*)* }
            }

            #[cfg(feature = "cli")]
            pub fn meaning(self) -> &'static str {
                match self { $($(Self::$key => $meaning,)*)* }
            }
        }
    };
}

// A second label is for ribbed belts. The symbols are ContiTech's, then Megadyne's, then the timing
// catalogue's.
keys! {
    Drive {
        Torque "torque" "Torque" "M" Torque Sidebar "The turning moment at the driver's shaft.";
        StartingTorque "starting_torque" "Torque at start" "MA" Torque Nowhere
            "The most torque at the driver while it starts.";
        Power "power" "Power" "P" Power Sidebar "The power that the belts have to pass on.";
        DriverSpeed "driver_speed" "Driver speed" "n1" Speed Sidebar
            "The speed of the motor's shaft.";
        WantedSpeed "wanted_speed" "Wanted speed" "nw" Speed Sidebar
            "The speed that the driven machine should have.";
    }
    Service {
        LoadFactor "load_factor" "Load factor" "c2" Factor Sidebar
            "Allows for the shocks of the machine and of the motor's start.";
        AccelerationFactor "acceleration_factor" "Speed-up factor" "c3" Factor Sidebar
            "Added where the drive raises the speed.";
        FatigueFactor "fatigue_factor" "Fatigue factor" "c4" Factor Sidebar
            "Added for long daily running.";
        IdlerAddition "idler_addition" "Idler addition" "c4i" Factor Sidebar
            "Added because an idler bends the belt once more each turn.";
        ServiceFactor "service_factor" "Service factor" "c2|Cc|c0" Factor Both
            "The power is multiplied by this factor, to allow for shocks, starts and long hours.";
        DesignPower "design_power" "Design power" "PB|Pc" Power Both
            "The power that the belts are sized for.";
    }
    Section {
        UnitMass "unit_mass" "Listed mass" "m0" MassPerLength Nowhere
            "The mass of a metre of one belt, one rib, or a listed width.";
        Height "height" "Belt height" "h" FineLength Nowhere
            "The height of the belt. It must be lifted this far to get it over the pulley.";
        BottomWidth "bottom_width" "Bottom width" "bu" FineLength Nowhere
            "The width with which a V-belt lies on a flat pulley.";
        Pitch "pitch" "Pitch" "s|Sg|t" FineLength Sidebar
            "The distance from one rib or tooth to the next.";
        PitchOffset "pitch_offset" "Pitch line offset" "hb|h|u" FineLength Nowhere
            "The distance from the pulley's rim out to the belt's cords.";
        FlatAddition "flat_addition" "Flat addition" "KF" FineLength Nowhere
            "A belt runs higher on a flat pulley than in a groove. This is added to the diameter.";
    }
    Diameters {
        DriverTeeth "driver_teeth" "Driver teeth" "z1" Count Both
            "The teeth of the motor's pulley.";
        DrivenTeeth "driven_teeth" "Driven teeth" "z2" Count Both
            "The teeth of the machine's pulley.";
        DriverDiameter "driver_diameter" "Driver pulley" "d1" Length Both
            "The datum, effective or pitch diameter of the motor's pulley; for a flat pulley, its \
             outside.";
        DrivenDiameter "driven_diameter" "Driven pulley" "d2" Length Both
            "The datum, effective or pitch diameter of the machine's pulley; for a flat pulley, \
             its outside.";
        SmallTeeth "small_teeth" "Small pulley teeth" "zk" Count Nowhere
            "The teeth of the smaller pulley, whichever shaft it is on.";
        Small "small_diameter" "Small pulley" "d" Length Nowhere
            "The smaller diameter. It bends the belt most and grips least.";
        Large "large_diameter" "Large pulley" "D" Length Nowhere
            "The larger diameter, as the belt's length is calculated with it.";
        DriverPitch "driver_pitch" "Driver pitch circle" "dp1" Length Nowhere
            "The diameter on which the cords run round the motor's pulley.";
        DrivenPitch "driven_pitch" "Driven pitch circle" "dp2" Length Nowhere
            "The diameter on which the cords run round the machine's pulley.";
        PathDiameter "path_diameter" "Path diameter" "dL" Length Nowhere
            "The diameter of one of several pulleys, at the line where the belt's length is measured.";
        PitchDiameter "pitch_diameter" "Pitch circle" "dp" Length Nowhere
            "The diameter on which the cords run round one of several pulleys.";
        ShaftSpeed "shaft_speed" "Shaft speed" "ns" Speed Nowhere
            "The speed of one of several pulleys, without slip.";
        Ratio "ratio" "Ratio" "i" Factor Both
            "The driver's speed divided by the driven speed. Above 1, the machine is the slower.";
        DrivenSpeed "driven_speed" "Driven speed" "n2" Speed Both
            "The speed that these pulleys give, without slip.";
        SpeedError "speed_error" "Speed error" "Δn" Percent Json
            "How far the driven speed is above the wanted one.";
        MeasuredDrivenSpeed "measured_driven_speed" "Speed measured" "n2m" Speed Nowhere
            "The machine's speed, as measured.";
        Slip "slip" "Slip" "ψ" Percent Later
            "How far the measured speed is below what the pulleys give.";
        SmallSpeed "small_speed" "Small pulley speed" "nk|n" Speed Nowhere
            "The speed of the smaller pulley, at which the rating is read.";
        TableRatio "table_ratio" "Pulley ratio" "it" Factor Nowhere
            "The large pulley divided by the small one. The rating table uses this ratio.";
        MotorPulley "least_motor_pulley" "Least motor pulley" "d1min" Length Later
            "The smallest pulley that a standard motor's bearings and shaft are made for.";
        BeltSpeed "belt_speed" "Belt speed" "v" BeltSpeed Both
            "How fast the belt runs. A faster belt carries more power with the same pull, but a \
             very fast one loses its grip.";
    }
    Length {
        MinCentre "min_recommended_centre" "Centres from" "amin" Length Nowhere
            "The shortest centre distance that the maker recommends.";
        MaxCentre "max_recommended_centre" "Centres up to" "amax" Length Nowhere
            "The longest centre distance that the maker recommends.";
        WantedCentre "wanted_centre" "Centres aimed at" "a0|I0" Length Nowhere
            "The centre distance to start from, before a stock belt is chosen.";
        CalculatedLength "calculated_length" "Length needed" "L0" Length Nowhere
            "The belt that would give exactly the centres aimed at.";
        StandingCentres "standing_centres" "Centres as built" "am" Length Nowhere
            "The centre distance as it was measured or drawn, whatever the belt.";
        PathLength "path_length" "Path length" "Lp" Length Later
            "The length of the belt's way round all of its pulleys.";
        BeltTeeth "belt_teeth" "Belt teeth" "zR" Count Both "The teeth of the belt.";
        Length "length" "Belt length" "L" Length Both
            "The datum or pitch length; for a ribbed belt, the effective length.";
        Centre "centre_distance" "Centres" "a|I" Length Both
            "From shaft centre to shaft centre, with this belt on these pulleys.";
        Wrap "wrap" "Wrap" "φ" Angle Nowhere "How far the belt wraps one of several pulleys.";
        AxisDistance "axis_distance" "To the next axis" "c" Length Nowhere
            "From this pulley's centre to that of the next.";
        RadiusStep "radius_step" "Radius step" "Δr" Length Nowhere
            "How far the span slants between this pulley and the next.";
        Arc "arc" "Arc of contact" "β|γ" Angle Both
            "How far the belt wraps the small pulley. Less wrap gives less grip.";
        Span "span" "Span" "Lf|t" Length Json
            "The free length of belt between the pulleys, where tension is measured.";
        PulleyCount "pulley_count" "Pulleys" "k" Count Nowhere
            "The pulleys that the belt runs over, idlers included.";
        FlexFrequency "flex_frequency" "Flex frequency" "fB" Frequency Both
            "How often each piece of the belt is bent in a second. Bending heats it.";
        BeltFrequency "belt_frequency" "Belt frequency" "fb" Frequency Latest
            "How many times a second the whole belt goes round. A damaged belt shakes the \
             drive at this frequency.";
        Stretch "stretch" "Stretch" "ΔL" Percent Latest
            "How much longer the path round the measured pulleys is than the belt's own length.";
        TakeUpShare "take_up_share" "Stretch share" "sx" Factor Nowhere
            "The share of its length that a belt may stretch and be over size.";
        TakeUp "take_up" "Take-up" "x" Length Both
            "The travel outwards that the motor needs, to tension the belt over its life.";
        InstallationShare "installation_share" "Tolerance share" "sy" Factor Nowhere
            "The share of its length that a new belt may be under size.";
        Installation "installation_allowance" "Fitting travel" "y" Length Json
            "The travel inwards that the motor needs, to fit the belt without force.";
        CentreTolerance "centre_tolerance" "Centre tolerance" "Δa" FineLength Nowhere
            "How far, either way, the belt's length tolerance moves the centres.";
        LengthTolerance "length_tolerance" "Length tolerance" "ΔL" Length Nowhere
            "How far, either way, a new belt may be off its length.";
    }
    Count {
        BasicRating "basic_rating" "Table rating" "PT|Pb" Power Nowhere
            "The power in the rating table, or by its formula.";
        Supplement "ratio_supplement" "Ratio supplement" "Pd" Power Nowhere
            "Added because the large pulley bends the belt less than the small one.";
        SpeedShare "speed_share" "Speed share" "sn" Factor Nowhere
            "The speed as a share of the table's slowest row.";
        Rating "rating" "Rating" "PR|Pr|PN" Power Both
            "What one belt, one rib or the reference width carries at 180° of wrap.";
        ArcFactor "arc_factor" "Arc factor" "c1|Cγ" Factor Both
            "Lowers the rating for a wrap of less than 180°.";
        LengthFactor "length_factor" "Length factor" "c3|CL" Factor Both
            "A long belt is bent less often than a short one, and may carry more.";
        IdlerFactor "idler_factor" "Idler factor" "Ci" Factor Sidebar
            "Lowers the rating for the bending on idlers.";
        TeethInMesh "teeth_in_mesh" "Teeth in mesh" "ze" Count Both
            "The belt's teeth that carry load on the small pulley.";
        MeshFactor "mesh_factor" "Mesh factor" "c1" Factor Sidebar
            "Lowers the rating where too few whole teeth mesh.";
        PowerShare "power_share" "Share of power" "sP" Factor Nowhere
            "The part of the driver's power that the deciding pulley takes.";
        UnitPower "unit_power" "Corrected rating" "Pa" Power Nowhere
            "The rating with this drive's factors applied.";
        CountRequired "count_required" "Belts needed|Ribs needed" "z0|Q0" Count Both
            "The design power divided by what one belt or rib carries here.";
        Count "count" "Belts|Ribs" "z|Q" Count Both
            "The belts in the set, or the ribs of the belt.";
        WidthFactorRequired "width_factor_required" "Width factor needed" "c5min" Factor Sidebar
            "The design power divided by what the reference width carries here.";
        Width "width" "Belt width" "b" Length Both "The width of the timing belt.";
        WidthFactor "width_factor" "Width factor" "c5" Factor Nowhere
            "How many times as much this width carries as the reference width.";
        Capacity "capacity" "Capacity" "Pmax" Power Json
            "The largest motor power that the drive carries at this service factor.";
        Margin "margin" "Spare capacity" "ΔP" Percent Json
            "How far the capacity is above the power. The service factor is already in it, so 0 % \
             is enough.";
        ActualServiceFactor "actual_service_factor" "Factor achieved" "cact" Factor Both
            "The service factor that the drive really has.";
        FaceWidth "face_width" "Pulley face" "B" Length Json "The width of the pulley's rim.";
        SurfacePressure "surface_pressure" "Surface pressure" "p" Pressure Both
            "The pull divided by the area with which the belts lie on the flat pulley.";
        TwistCentre "twist_centre_distance" "Centres for twist" "at" Length Both
            "The least centre distance at which the belt bears the twist.";
        TwistIdlerAngle "twist_idler_angle" "Idler angle" "αi" Angle Json
            "The tilt of the idler that guides a twisted belt.";
        TwistIdlerDistance "twist_idler_distance" "Idler distance" "E" Length Json
            "From the small pulley to the idler that guides a twisted belt.";
        Twist "twist" "Twist" "τ" Angle Nowhere "The angle between the two shafts.";
    }
    Tension {
        EffectivePull "effective_pull" "Effective pull" "Fu|Te" Force Both
            "The force that does the work: the pull of the tight span minus that of the slack span.";
        TopSpeed "max_driver_speed" "Inverter up to" "nmax" Speed Nowhere
            "The highest speed of the driver, at which the drive is checked too.";
        Efficiency "efficiency" "Efficiency" "η" Percent Latest
            "An estimate of the share of the motor's power that reaches the machine.";
        StartingPull "starting_pull" "Pull at start" "FA" Force Later
            "The pull that the starting torque puts on the teeth and the cords.";
        AllowablePull "allowable_pull" "Allowable pull" "Fzul" Force Nowhere
            "The most pull that the cords of this width may carry.";
        TensionFactor "tension_factor" "Tension factor" "k1|Cα" Factor Both
            "Sets the tension that this wrap needs to pass the pull without slip.";
        TensionShare "tension_share" "Tension share" "kT" Factor Nowhere
            "With several pulleys: one belt's tension for each newton of pull.";
        TopTensionFactor "top_tension_factor" "Factor at capacity" "k1top" Factor Nowhere
            "The tension factor for a machine of the belts' capacity, which is a heavier load.";
        TensionPower "tension_power" "Tensioned for" "Pt" Power Later
            "The power that the tension is calculated for: the motor's, or the belts' capacity if that is \
             less.";
        MeasuredSpan "measured_span" "Measured span" "Lm" Length Nowhere
            "The free length of belt on which the tension is measured.";
        BandMass "band_mass" "Band mass" "mb" MassPerLength Nowhere
            "The mass of a metre of the whole band.";
        BeltMass "belt_mass" "Belt mass" "m" MassPerLength Nowhere
            "The mass of a metre of one whole belt.";
        StaticTension "static_tension" "Static tension" "F|Ts" Force Both
            "The force in one span of one run-in belt, at rest.";
        NewTension "new_belt_tension" "New belt tension" "Fnew" Force Json
            "A new belt is set tighter, because it loses tension in its first hours.";
        ChartTension "chart_tension" "Makers' chart" "Fc" Force Latest
            "The makers' tension for a fully loaded belt that is run in. For a timing belt it is \
             the least tension.";
        ChartNewTension "chart_new_tension" "Chart, new belt" "Fcn" Force Latest
            "The makers' tension for a fully loaded belt that is new.";
        MotorRadialLoad "motor_radial_load" "Motor shaft takes" "Fr" Force Latest
            "The load that a standard motor's shaft may take, or what the job says of it.";
        MaxTension "max_tension" "Tension at most" "Ftop" Force Later
            "The upper end of the range. More tension only wears the belts and the bearings.";
        Frequency "span_frequency" "Span frequency" "f" Frequency Both
            "The frequency of a plucked span at the right tension, for a run-in belt.";
        NewFrequency "new_belt_frequency" "New belt frequency" "fnew" Frequency Json
            "The frequency of a plucked span when a new belt is fitted.";
        MaxFrequency "max_frequency" "Frequency at most" "ftop" Frequency Later
            "The frequency of a plucked span at the upper end of the range.";
        Deflection "deflection" "Deflection" "e" Length Json
            "How far to push in the middle of one belt's span.";
        ForceMin "deflection_force_min" "Test force from" "Fmin" Force Json
            "The least force that this deflection should take.";
        ForceMax "deflection_force_max" "Test force up to" "Fmax" Force Json
            "The upper end of the maker's range of test forces.";
        NewForce "new_belt_deflection_force" "Test force, new" "Fen" Force Json
            "The force that this deflection should take on a new belt.";
        ForceLimit "max_deflection_force" "Test force at most" "Fetop" Force Later
            "The force that this deflection takes at the upper end of the range.";
        ChartFrequency "chart_frequency" "Chart frequency" "fc" Frequency Nowhere
            "The frequency of the span at the chart's tension.";
        ChartNewFrequency "chart_new_frequency" "Chart frequency, new" "fcn" Frequency Nowhere
            "The frequency of the span at the chart's tension for a new belt.";
        ChartForce "chart_force" "Chart test force" "Fec" Force Nowhere
            "The force that this deflection takes at the chart's tension.";
        ChartNewForce "chart_new_force" "Chart force, new" "Fecn" Force Nowhere
            "The force that this deflection takes at the chart's tension for a new belt.";
        HeldTension "held_tension" "Held tension" "Fs" Force Nowhere
            "The tension that a spring or a weight holds, of all belts together.";
        DriverWrap "driver_wrap" "Wrap on driver" "φ1" Angle Nowhere
            "With several pulleys: how far the belt wraps the driver.";
        SlackTension "slack_tension" "Slackest span" "F2" Force Nowhere
            "With several pulleys: the least running tension, of all belts together.";
        TensionBefore "tension_before" "Span before" "Fi−1" Force Nowhere
            "The running tension of the span from the pulley before this one.";
        SpanTension "span_tension" "Running tension" "Fi" Force Nowhere
            "The tension of the span to the next pulley under load, of all belts together. The \
             centrifugal part is left out, since the shafts do not feel it.";
        HubLoad "hub_load" "Hub load" "Fh" Force Nowhere
            "The force of both running spans on this pulley's shaft.";
        HubDirection "hub_direction" "Hub load towards" "θ" Angle Nowhere
            "The direction of the hub load, anticlockwise from the x axis.";
        HubLoadAtRest "hub_load_at_rest" "Hub load at rest" "Fh0" Force Nowhere
            "The force of both spans on this pulley's shaft while the drive stands still.";
        StaticShaftLoad "static_shaft_load" "Shaft load at rest" "Fv" Force Both
            "The force with which all spans pull the shafts together, at rest.";
        DynamicShaftLoad "dynamic_shaft_load" "Shaft load running" "Fdyn" Force Both
            "The force on each shaft while the drive runs under load.";
        Overhang "overhang" "Overhang" "Lo" Length Nowhere
            "From the middle of the pulley to the nearer bearing.";
        BearingSpacing "bearing_spacing" "Bearing spacing" "L2" Length Nowhere
            "The distance between the shaft's two bearings.";
        NearBearing "near_bearing_load" "Near bearing" "Fa" Force Both
            "The load on the bearing next to the pulley.";
        FarBearing "far_bearing_load" "Far bearing" "Fb" Force Both
            "The load on the other bearing, in the opposite direction.";
        MeasuredFrequency "measured_frequency" "Frequency reading" "fm" Frequency Nowhere
            "The frequency measured on one span.";
        MeasuredForce "measured_force" "Force reading" "Fm" Force Nowhere
            "The force measured at the test deflection.";
        MeasuredDeflection "measured_deflection" "Pushed in by" "δm" Length Nowhere
            "The depth at which the force was read.";
        MeasuredTension "measured_tension" "Measured tension" "Tm" Force Both
            "The tension that is calculated from the reading.";
        MeasuredShaftLoad "measured_shaft_load" "Shaft load as read" "Fvm" Force Latest
            "The load on the driver's shaft at rest, with the measured tension.";
        SupportedPower "supported_power" "Enough for" "Ps" Power Later
            "The power that the measured tension passes on without slip.";
    }
}

impl Key {
    pub const COUNT: usize = Self::ALL.len();

    pub fn of_amount(amount: Amount) -> Self {
        match amount {
            Amount::Belts(_) | Amount::Ribs(_) => Self::Count,
            Amount::Width(_) => Self::Width,
        }
    }

    /// How many belts, ribs or reference widths are needed.
    pub fn of_need(family: Family) -> Self {
        match family {
            Family::V | Family::Ribbed => Self::CountRequired,
            Family::Timing => Self::WidthFactorRequired,
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|key| key.name() == name)
    }

    #[cfg(feature = "cli")]
    pub fn label(self, family: Family) -> &'static str {
        variant(self.labels(), usize::from(family == Family::Ribbed))
    }

    pub fn symbol(self, procedure: Procedure) -> &'static str {
        match procedure {
            Procedure::MegadyneRibbed if self == Self::Arc => "β",
            Procedure::MegadyneRibbed if self == Self::ArcFactor => "Cβ",
            Procedure::OptibeltTiming if self == Self::LengthFactor => "c7",
            _ if procedure.family() == Family::Timing => variant(self.symbols(), 2),
            _ => variant(self.symbols(), usize::from(procedure.is_megadyne())),
        }
    }

    pub fn in_json(self) -> bool {
        matches!(
            self.shown(),
            Visibility::Json | Visibility::Later | Visibility::Latest | Visibility::Both
        )
    }

    #[cfg(feature = "cli")]
    pub fn is_late_column(self) -> bool {
        matches!(self.shown(), Visibility::Later | Visibility::Latest)
    }

    /// The values of a register's results, in the three groups in which they stand.
    #[cfg(feature = "cli")]
    pub fn columns() -> [Vec<Self>; 3] {
        let shown_as = |wanted: &[Visibility]| {
            Vec::from_iter(
                Self::ALL
                    .iter()
                    .copied()
                    .filter(|key| wanted.contains(&key.shown())),
            )
        };
        [
            shown_as(&[Visibility::Json, Visibility::Both]),
            shown_as(&[Visibility::Later]),
            shown_as(&[Visibility::Latest]),
        ]
    }

    #[cfg(feature = "cli")]
    pub fn in_sidebar(self) -> bool {
        matches!(self.shown(), Visibility::Sidebar | Visibility::Both)
    }
}

fn variant(variants: &'static str, place: usize) -> &'static str {
    variants
        .split('|')
        .nth(place)
        .or(variants.split('|').next())
        .unwrap_or_default()
}
